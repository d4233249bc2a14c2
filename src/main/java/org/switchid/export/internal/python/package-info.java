/** The filter in Python. */
@NullMarked
package org.switchid.export.internal.python;

import org.jspecify.annotations.NullMarked;
