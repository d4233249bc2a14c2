package org.switchid.io.internal.clock;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.switchid.data.internal.WallClock;

/** The unit of a column of times that are plain numbers. */
public final class TimeUnits {

    private static final Map<Pattern, Double> NAMED = Map.of(
            ending("ns|nanos?|nanoseconds?"), 1e-9,
            ending("[uµμ]s|[uµμ]secs?|micros|microseconds?"), 1e-6,
            ending("ms|msecs?|millis|milliseconds?"), 1e-3,
            ending("s|secs?|seconds?"), 1.0,
            ending("mins?|minutes?"), 60.0,
            ending("h|hrs?|hours?"), 3600.0,
            ending("d|days?"), WallClock.DAY);

    private TimeUnits() {}

    /** As a word of its own, or with a capital as in timeMs. */
    private static Pattern ending(String units) {
        return Pattern.compile("(?:(?<!\\p{L})|(?<=\\p{Ll})(?=\\p{Lu}))(?i:" + units + ")\\W*$");
    }

    /** In seconds: by the end of the column's name, or by a first time that lies between 2001 and 2096 if it counts from 1970. */
    public static OptionalDouble of(String name, double first) {
        return DoubleStream.concat(
                        NAMED.entrySet().stream()
                                .filter(unit -> unit.getKey().matcher(name).find())
                                .mapToDouble(Map.Entry::getValue),
                        DoubleStream.of(1, 1e-3, 1e-6, 1e-9).filter(unit -> first * unit >= 1e9 && first * unit < 4e9))
                .findFirst();
    }
}
