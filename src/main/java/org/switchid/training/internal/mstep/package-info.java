/** The M-step apart from the weights: noise, transitions and the gate. */
@NullMarked
package org.switchid.training.internal.mstep;

import org.jspecify.annotations.NullMarked;
