package org.switchid.data.internal;

import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;

/** Lets the readers, which lie in another package, give a recording its units without a public method. */
public final class UnitAccess {
    private static @Nullable BiFunction<Recording, Map<String, String>, Recording> copier;

    private UnitAccess() {}

    /** Called as {@link Recording} is initialised, and so before there is any recording. */
    public static void grant(BiFunction<Recording, Map<String, String>, Recording> withUnits) {
        copier = withUnits;
    }

    /** The same data with these units, by the columns' names. */
    public static Recording withUnits(Recording recording, Map<String, String> units) {
        return Objects.requireNonNull(copier).apply(recording, units);
    }
}
