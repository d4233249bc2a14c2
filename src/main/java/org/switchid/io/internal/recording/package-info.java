/** Turns rows into recordings, with their labels, filling and resampling, or into a survey of their columns. */
@NullMarked
package org.switchid.io.internal.recording;

import org.jspecify.annotations.NullMarked;
