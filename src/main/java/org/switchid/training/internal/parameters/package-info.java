/** A model as one vector of weights. */
@NullMarked
package org.switchid.training.internal.parameters;

import org.jspecify.annotations.NullMarked;
