/** The proposers and the fitter for a simulation or a sensor. */
@NullMarked
package org.switchid.training.internal.freerun;

import org.jspecify.annotations.NullMarked;
