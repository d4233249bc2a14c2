/** Switching regressions: hidden Markov models whose every step of training has a closed form. */
@NullMarked
package org.switchid.training.internal.hmm;

import org.jspecify.annotations.NullMarked;
