/** The steps of training, in scaled units, on reused arrays. Not part of the API: it may change in any release. */
@NullMarked
package org.switchid.training.internal;

import org.jspecify.annotations.NullMarked;
