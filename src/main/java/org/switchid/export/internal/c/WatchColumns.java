package org.switchid.export.internal.c;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.switchid.export.internal.ExportedModel;
import org.switchid.inference.internal.Applicability;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.results.ResultColumns;

/** What {@code main.c} needs to write the cells and the warnings of {@code watch}. */
final class WatchColumns {
    private WatchColumns() {}

    static String of(ExportedModel model) {
        double[][] ranges = model.model.inputRanges().stream()
                .map(range -> new double[] {range.least(), range.most()})
                .toArray(double[][]::new);
        return new Source()
                .comment("Cells of CSV, ready to write. A null pointer ends each list.")
                .array("char *const HEADER[]", cells(header(model, OptionalDouble.empty())))
                .array("char *const INTERVAL_HEADER[]", cells(header(model, OptionalDouble.of(0.5))))
                .array("char *const BLAMES[]", cells(model.model.columns().outputs()))
                .comment("The inputs' training ranges, and the share of one by which an input may leave it.")
                .define("RANGE_COUNT", ranges.length)
                .matrix("double RANGES", 2, ranges, Double::toString)
                .constant("double RANGE_MARGIN", Double.toString(Applicability.MARGIN))
                .comment("Where the times of a model with seasons are, and whether they must be dates.")
                .constant("char TIME_COLUMN[]", Source.string(model.timeColumn))
                .define("NEEDS_DATES", model.needsDates)
                .toString();
    }

    private static List<String> header(ExportedModel model, OptionalDouble interval) {
        return new ResultColumns(List.of(), model.model.columns().outputs(), model.modes, interval, true).header();
    }

    private static List<String> cells(List<String> names) {
        return Stream.concat(names.stream().map(WatchColumns::cell), Stream.of("0"))
                .toList();
    }

    private static String cell(String name) {
        StringWriter cell = new StringWriter();
        try {
            new CsvWriter(cell).text(name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Source.string(cell.toString());
    }
}
