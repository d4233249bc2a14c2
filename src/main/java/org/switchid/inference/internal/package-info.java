/** The filters and decoders, in scaled units, on reused arrays. Not part of the API: it may change in any release. */
@NullMarked
package org.switchid.inference.internal;

import org.jspecify.annotations.NullMarked;
