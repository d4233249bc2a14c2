/** What workbooks of both kinds share: the choice of a sheet, time cells and formulas. */
@NullMarked
package org.switchid.io.internal.sheet;

import org.jspecify.annotations.NullMarked;
