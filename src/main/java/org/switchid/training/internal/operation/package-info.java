/** Proposers for how a plant is run: under a controller, on a clock, in a fleet, or by a timer. */
@NullMarked
package org.switchid.training.internal.operation;

import org.jspecify.annotations.NullMarked;
