/** The filter in C99. */
@NullMarked
package org.switchid.export.internal.c;

import org.jspecify.annotations.NullMarked;
