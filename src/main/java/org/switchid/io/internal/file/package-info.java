/** Safe writing, plain CSV, and the limits on what a data file may hold. */
@NullMarked
package org.switchid.io.internal.file;

import org.jspecify.annotations.NullMarked;
