/** What the text of one cell means: a number, a time, a name, or nothing. */
@NullMarked
package org.switchid.io.internal.cell;

import org.jspecify.annotations.NullMarked;
