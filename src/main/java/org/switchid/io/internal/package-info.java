/** File formats and safe writing. Not part of the API. */
@NullMarked
package org.switchid.io.internal;

import org.jspecify.annotations.NullMarked;
