/** Simple formats that declare their columns: JSON lines, ARFF and NumPy arrays. */
@NullMarked
package org.switchid.io.internal.declared;

import org.jspecify.annotations.NullMarked;
