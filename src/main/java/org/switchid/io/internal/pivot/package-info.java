/** Turns rows of (time, tag, value) into one column for each tag. */
@NullMarked
package org.switchid.io.internal.pivot;

import org.jspecify.annotations.NullMarked;
