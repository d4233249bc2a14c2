/** What the readings show of their sensors, before there is any model. */
@NullMarked
package org.switchid.training.internal.sensors;

import org.jspecify.annotations.NullMarked;
