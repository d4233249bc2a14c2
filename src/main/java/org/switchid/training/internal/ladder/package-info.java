/** From a segmentation to a model: rungs of growing richness, each kept only if it does better on held-out rows. */
@NullMarked
package org.switchid.training.internal.ladder;

import org.jspecify.annotations.NullMarked;
