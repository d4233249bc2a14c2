/** The variables of a MATLAB file as a table. */
@NullMarked
package org.switchid.io.internal.mat;

import org.jspecify.annotations.NullMarked;
