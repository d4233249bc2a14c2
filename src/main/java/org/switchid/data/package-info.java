/** Recordings in memory, in the units of the user. NaN in an output means "not measured". */
@NullMarked
package org.switchid.data;

import org.jspecify.annotations.NullMarked;
