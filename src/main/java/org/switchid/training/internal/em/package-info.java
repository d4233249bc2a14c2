/** The EM loop, and an M-step for each kind of model. */
@NullMarked
package org.switchid.training.internal.em;

import org.jspecify.annotations.NullMarked;
