/** Which rows train, and which only score. */
@NullMarked
package org.switchid.training.internal.sampling;

import org.jspecify.annotations.NullMarked;
