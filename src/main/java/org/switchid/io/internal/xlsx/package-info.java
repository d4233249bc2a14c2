/** The sheets of an XLSX workbook as grids of cells. */
@NullMarked
package org.switchid.io.internal.xlsx;

import org.jspecify.annotations.NullMarked;
