package org.switchid.data.internal;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;

/** What the library's other packages may do with a recording, without a public method. */
public abstract class RecordingAccess {
    private static @Nullable RecordingAccess granted;

    /** Called as {@link Recording} is initialised, and so before there is any recording. */
    public static void grant(RecordingAccess access) {
        granted = access;
    }

    public static RecordingAccess get() {
        return Objects.requireNonNull(granted);
    }

    /** The same data with these units, by the columns' names. */
    public abstract Recording withUnits(Recording recording, Map<String, String> units);

    /** The same data, whose times are read by this clock. */
    public abstract Recording withClock(Recording recording, WallClock clock);

    public abstract WallClock clock(Recording recording);

    /** The same with other values, {@code [column][row]}, which are neither checked nor copied. */
    public abstract Recording withValues(Recording recording, double[][] inputs, double[][] outputs);
}
