/** Delimited text as a grid of cells: its encoding, lines and separator. */
@NullMarked
package org.switchid.io.internal.text;

import org.jspecify.annotations.NullMarked;
