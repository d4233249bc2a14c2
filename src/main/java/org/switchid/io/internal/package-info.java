/** File formats and safe writing, in subpackages of one job each. None of them is part of the API. */
@NullMarked
package org.switchid.io.internal;

import org.jspecify.annotations.NullMarked;
