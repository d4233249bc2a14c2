/** Least squares and moments. */
@NullMarked
package org.switchid.training.internal.regression;

import org.jspecify.annotations.NullMarked;
