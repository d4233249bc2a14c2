/** The threads of a fit, and its cancellation. */
@NullMarked
package org.switchid.training.internal.threads;

import org.jspecify.annotations.NullMarked;
