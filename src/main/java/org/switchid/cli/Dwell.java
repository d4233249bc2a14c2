package org.switchid.cli;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.io.internal.cell.Numbers;

/**
 * The value of {@code --dwell}.
 *
 * @param amount rows, or seconds if it is a time
 */
record Dwell(String text, double amount, boolean isTime) {
    private static final Map<String, Double> SECONDS =
            Map.of("ms", 1e-3, "s", 1.0, "min", 60.0, "h", 3600.0, "d", 86_400.0);
    private static final Pattern FORM = Pattern.compile("\\d+|(\\d*\\.?\\d+) ?(ms|s|min|h|d)");

    static Dwell parse(String text) {
        Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        Checks.require(
                form.matches(),
                "--dwell takes a whole number of rows, or with --time a time such as 90s, 15min or 2h, but is '%s'",
                text);
        boolean isTime = form.group(2) != null;
        double amount = isTime
                ? Double.parseDouble(form.group(1)) * Objects.requireNonNull(SECONDS.get(form.group(2)))
                : Double.parseDouble(form.group());
        Checks.require(amount > 0, "--dwell must be above 0, but is %s", text);
        return new Dwell(text, amount, isTime);
    }

    /** The nearest number of this data's rows, and at least one. */
    int rows(Dataset data, Console console) {
        long rows = Math.max(1, Math.round(isTime ? amount / step(data) : amount));
        Checks.require(
                rows <= data.rows(), "--dwell %s means %d rows, but the data has only %d", text, rows, data.rows());
        if (isTime) {
            Recording first = data.recordings().get(0);
            boolean unitless = Numbers.looksLike(first.times().get(0));
            console.note("note: --dwell " + text + " is " + Phrases.count(rows, "row")
                    + (unitless ? ", if the numbers of --time are seconds; if they are not, give rows" : ""));
        }
        return (int) rows;
    }

    private double step(Dataset data) {
        double[] steps = data.recordings().stream()
                .flatMapToDouble(recording -> recording.step().stream())
                .toArray();
        Checks.require(steps.length > 0, "--dwell %s needs the data's step: give --time, or a number of rows", text);
        return steps[0];
    }
}
