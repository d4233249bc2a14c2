/** From data to a model: the settings, the EM trainer and the EKF optimizer. */
@NullMarked
package org.switchid.training;

import org.jspecify.annotations.NullMarked;
