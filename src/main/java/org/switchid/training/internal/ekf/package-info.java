/** The optimizer: the extended Kalman filter over state and weights. */
@NullMarked
package org.switchid.training.internal.ekf;

import org.jspecify.annotations.NullMarked;
