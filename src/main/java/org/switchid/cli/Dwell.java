package org.switchid.cli;

import java.util.OptionalDouble;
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
    static Dwell parse(String text) {
        OptionalDouble time = TimeSpan.seconds(text);
        Checks.require(
                time.isPresent() || text.strip().matches("\\d+"),
                "--dwell takes a whole number of rows, or with --time a time such as 90s, 15min or 2h, but is '%s'",
                text);
        double amount = time.orElseGet(() -> Double.parseDouble(text));
        Checks.require(amount > 0, "--dwell must be above 0, but is %s", text);
        return new Dwell(text, amount, time.isPresent());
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
