package org.switchid.export.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.switchid.data.Scale;
import org.switchid.inference.Inference;
import org.switchid.inference.SwitchingFilter;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.model.SwitchingModel;

/** Rows that a model explains, but for gaps, outliers, a lasting fault, and inputs outside its range. */
public final class HardRows {
    /** The number of rows. */
    public static final int COUNT = 60;

    /** In the user's units. */
    public final double[][] inputs = new double[COUNT][];

    /** NaN where not measured. */
    public final double[][] outputs = new double[COUNT][];

    private final SwitchingModel model;

    /** The same rows for the same model. */
    public HardRows(SwitchingModel model) {
        this.model = model;
        Random random = new Random(7);
        SwitchingFilter filter = Inference.of(model).filter();
        for (int row = 0; row < COUNT; row++) {
            double reach = row % 17 == 16 ? 5 : 1;
            inputs[row] = model.scaling().inputs().stream()
                    .mapToDouble((Scale scale) -> scale.undo(reach * (2 * random.nextDouble() - 1)))
                    .toArray();
            byte[] before = filter.snapshot();
            filter.update(inputs[row]);
            outputs[row] = new double[model.columns().outputs().size()];
            for (int o = 0; o < outputs[row].length; o++) {
                outputs[row][o] = filter.output(o) + filter.std(o) * (random.nextGaussian() + fault(row, o));
            }
            filter.restore(before);
            filter.update(inputs[row], outputs[row]);
        }
    }

    private static double fault(int row, int output) {
        if ((row >= 20 && row < 24) || (row + 3 * output) % 11 == 5) {
            return Double.NaN;
        }
        return row == 12 ? 300 : row >= 40 && row < 47 && output == 0 ? -12 : 0;
    }

    /** As CSV, with the outputs before the inputs, so that columns must be found by name. */
    public String csv() throws IOException {
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        for (List<String> names :
                List.of(model.columns().outputs(), model.columns().inputs())) {
            for (String name : names) {
                csv.text(name);
            }
        }
        csv.endRow();
        for (int row = 0; row < COUNT; row++) {
            for (double[] values : List.of(outputs[row], inputs[row])) {
                for (double value : values) {
                    csv.number(value);
                }
            }
            csv.endRow();
        }
        return text.toString();
    }

    /** One line of CSV. */
    public static String line(DoubleStream values) {
        return values.mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n"));
    }

    /** Requires the same CSV, with numbers equal to 1e-9 of their size, or of 1 if they are smaller. */
    public static void assertAgree(String what, String actual, String expected) {
        String[] lines = actual.split("\n", -1);
        String[] wantedLines = expected.split("\n", -1);
        assertThat(lines).as(what).hasSameSizeAs(wantedLines);
        for (int line = 0; line < lines.length; line++) {
            String[] cells = lines[line].split(",", -1);
            String[] wanted = wantedLines[line].split(",", -1);
            assertThat(cells)
                    .as("%s, line %d: %s", what, line, Arrays.toString(wanted))
                    .hasSameSizeAs(wanted);
            for (int cell = 0; cell < cells.length; cell++) {
                assertCell(what + ", line " + line + ", cell " + cell, cells[cell], wanted[cell]);
            }
        }
    }

    private static void assertCell(String place, String actual, String expected) {
        if (expected.matches("-?\\d[-.\\dE]*")) {
            double value = Double.parseDouble(expected);
            assertThat(Double.parseDouble(actual))
                    .as(place)
                    .isCloseTo(value, within(1e-9 * Math.max(1, Math.abs(value))));
        } else {
            assertThat(actual).as(place).isEqualTo(expected);
        }
    }
}
