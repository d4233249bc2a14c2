/** How good a candidate model is. */
@NullMarked
package org.switchid.training.internal.scoring;

import org.jspecify.annotations.NullMarked;
