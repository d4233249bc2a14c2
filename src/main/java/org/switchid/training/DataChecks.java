package org.switchid.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.model.Range;

/** What a fit refuses in its data, and what it warns of. */
final class DataChecks {
    private static final int FEWEST_ROWS = 10;

    private DataChecks() {}

    static void requireModesBelow(Dataset data, int modes) {
        for (Recording recording : data.recordings()) {
            int highest = Arrays.stream(recording.modes()).max().orElseThrow();
            Checks.require(
                    highest < modes,
                    "%s has the known mode %d, but modes is %d, which allows 0 to %d",
                    recording.name(),
                    highest,
                    modes,
                    modes - 1);
        }
    }

    static void requireEnoughRows(Dataset data) {
        Checks.require(
                data.rows() >= FEWEST_ROWS,
                "a fit needs at least %d rows, but the data has %d",
                FEWEST_ROWS,
                data.rows());
    }

    static List<Range> inputRanges(Dataset data) {
        return IntStream.range(0, data.columns().inputs().size())
                .mapToObj(i -> Arrays.stream(data.inputColumn(i)).summaryStatistics())
                .map(seen -> new Range(seen.getMin(), seen.getMax()))
                .toList();
    }

    static List<String> constantColumns(Dataset data) {
        List<String> warnings = new ArrayList<>();
        Columns columns = data.columns();
        for (int i = 0; i < columns.inputs().size(); i++) {
            if (isConstant(data.inputColumn(i))) {
                warnings.add(
                        "input '" + columns.inputs().get(i) + "' is constant, so the model cannot learn what it does");
            }
        }
        for (int i = 0; i < columns.outputs().size(); i++) {
            if (isConstant(data.outputColumn(i))) {
                warnings.add("output '" + columns.outputs().get(i) + "' is constant");
            }
        }
        return warnings;
    }

    private static boolean isConstant(double[] values) {
        return Arrays.stream(values)
                        .filter(Double::isFinite)
                        .distinct()
                        .limit(2)
                        .count()
                < 2;
    }

    static List<String> rareModes(int[] rows) {
        List<String> warnings = new ArrayList<>();
        for (int mode = 0; mode < rows.length; mode++) {
            if (rows[mode] == 0) {
                warnings.add("mode " + mode + " is unused: no training row falls in it, so try fewer modes");
            } else if (rows[mode] < FEWEST_ROWS) {
                warnings.add("mode " + mode + " is almost unused: its " + rows[mode]
                        + " training rows are too few to learn it from");
            }
        }
        return warnings;
    }
}
