/** A file of any length, as the pieces of its recordings. Not part of the API. */
@NullMarked
package org.switchid.io.internal.pieces;

import org.jspecify.annotations.NullMarked;
