/** Weights that go on learning while a filter runs. Not part of the API. */
@NullMarked
package org.switchid.training.internal.adaptation;

import org.jspecify.annotations.NullMarked;
