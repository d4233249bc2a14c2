/** Opens a data file, unpacks it, and chooses its format by its content. */
@NullMarked
package org.switchid.io.internal.source;

import org.jspecify.annotations.NullMarked;
