/** Tests of whether the last rows fit any known mode. Not part of the API. */
@NullMarked
package org.switchid.inference.internal.novelty;

import org.jspecify.annotations.NullMarked;
