/** The decoders: from a whole recording to the mode of each row. */
@NullMarked
package org.switchid.inference.internal.decoding;

import org.jspecify.annotations.NullMarked;
