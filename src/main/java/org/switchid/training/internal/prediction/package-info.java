/** The proposers for prediction, which work along one segmentation. */
@NullMarked
package org.switchid.training.internal.prediction;

import org.jspecify.annotations.NullMarked;
