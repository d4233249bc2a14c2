/** An Excel 97 to 2003 workbook as grids, through Apache POI. */
@NullMarked
package org.switchid.io.internal.xls;

import org.jspecify.annotations.NullMarked;
