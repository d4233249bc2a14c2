/** First guesses of the modes, from switching regressions. */
@NullMarked
package org.switchid.training.internal.segmentation;

import org.jspecify.annotations.NullMarked;
