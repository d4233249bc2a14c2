/** Which rows belong together: a pool of cheap segmentations, and the rule that chooses among them. */
@NullMarked
package org.switchid.training.internal.segmentation;

import org.jspecify.annotations.NullMarked;
