/** First guesses of the weights. */
@NullMarked
package org.switchid.training.internal.init;

import org.jspecify.annotations.NullMarked;
