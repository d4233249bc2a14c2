/** The order of the steps of a fit. */
@NullMarked
package org.switchid.training.internal.pipeline;

import org.jspecify.annotations.NullMarked;
