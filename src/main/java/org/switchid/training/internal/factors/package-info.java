/** Many sensors as a few factors, so that a model of them needs few states. Not part of the API. */
@NullMarked
package org.switchid.training.internal.factors;

import org.jspecify.annotations.NullMarked;
