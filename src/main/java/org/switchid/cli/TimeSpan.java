package org.switchid.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.switchid.data.internal.Checks;

/** Lengths of time as an option takes them, such as 90s, 15min, 2h, 1d or 1w. */
final class TimeSpan {
    private static final Map<String, Double> SECONDS =
            Map.of("ms", 1e-3, "s", 1.0, "min", 60.0, "h", 3600.0, "d", 86_400.0, "w", 604_800.0);
    private static final Pattern FORM = Pattern.compile("(\\d*\\.?\\d+) ?(ms|s|min|h|d|w)");

    private TimeSpan() {}

    /** Empty unless the text is a number and a unit. */
    static OptionalDouble seconds(String text) {
        Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        return form.matches()
                ? OptionalDouble.of(
                        Double.parseDouble(form.group(1)) * Objects.requireNonNull(SECONDS.get(form.group(2))))
                : OptionalDouble.empty();
    }

    /** The value of {@code --period}. */
    static double[] periods(String text) {
        return text.strip().equalsIgnoreCase("none")
                ? new double[0]
                : Arrays.stream(text.split(",", -1))
                        .mapToDouble(one -> seconds(one).orElseGet(() -> {
                            Checks.require(
                                    one.strip().matches("\\d*\\.?\\d+"),
                                    "--period takes times such as 1d,1w or 8h, numbers in the unit of --time, or none, but is '%s'",
                                    text);
                            return Double.parseDouble(one);
                        }))
                        .toArray();
    }

    /** The seconds of an option's value: a time, or a bare number of them. */
    static double positive(String option, String text) {
        double seconds = seconds(text).orElse(NumberUtils.toDouble(text));
        Checks.require(
                seconds > 0 && Double.isFinite(seconds),
                "%s takes a time such as 30s, 5min or 2h, but is '%s'",
                option,
                text);
        return seconds;
    }
}
