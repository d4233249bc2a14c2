/** The lasting stretches within which a waveform repeats, found from windows that look alike. */
@NullMarked
package org.switchid.training.internal.recurrence;

import org.jspecify.annotations.NullMarked;
