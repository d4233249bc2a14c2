/** Finds the table in a grid of cells of any format, and gives its rows under named columns. */
@NullMarked
package org.switchid.io.internal.table;

import org.jspecify.annotations.NullMarked;
