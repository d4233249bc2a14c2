package org.switchid.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.io.internal.recording.Inspection;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.table.ColumnSurvey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows how a data file is read. It loads no ND4J, so it starts at once. */
@Command(name = "inspect", description = "Show what is understood of a data file.")
final class InspectCommand implements Runnable {
    @Parameters(paramLabel = "DATA", description = "A data file, or - for standard input.")
    private Path file;

    @Option(
            names = "--columns",
            paramLabel = "A,B",
            description = "The columns to read. Default: all." + ColumnList.HELP)
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "CSV",
            description = "Write the columns as plain CSV to this file, or to standard output for -.")
    private @Nullable Path out;

    @Mixin
    private JsonOption json;

    @Mixin
    private ReadOptions reading;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Targets.checkResult("--out", out, List.of(file));
        boolean piped = out != null && AtomicFile.isStandardOutput(out);
        Checks.require(!piped || !json.isWanted(), "--json and --out cannot both write to standard output");
        ReadSpecification specification = reading.specification(console);
        specification.outputs = ColumnList.split(columns);
        Inspection found = Inspection.of(file, specification, out);
        Map<String, Object> facts = facts(found);
        if (json.isWanted()) {
            facts.put(
                    "columns",
                    found.columns().stream().map(InspectCommand::json).toList());
            console.printJson(facts);
            return;
        }
        Consumer<String> show = piped ? console::note : line -> console.print("%s", line);
        facts.forEach((key, value) -> show.accept(String.format(
                Locale.ROOT, "%-14s%s", key.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT), value)));
        TextTable table = new TextTable(2, "column", "kind", "least", "most", "missing");
        for (ColumnSurvey column : found.columns()) {
            table.add(
                    Cells.shown(column.name()),
                    column.kind(),
                    TextTable.figure(column.least()),
                    TextTable.figure(column.most()),
                    String.valueOf(column.missing()));
        }
        show.accept(System.lineSeparator() + table);
    }

    private static Map<String, Object> facts(Inspection found) {
        Map<String, Object> facts = new LinkedHashMap<>(Map.of("file", found.name()));
        facts.putAll(found.facts());
        if (found.headerLine() > 0) {
            facts.put("headerLine", found.headerLine());
        }
        facts.put("rows", found.rows());
        facts.put("skippedRows", found.skippedRows());
        if (found.timeColumn() != null) {
            facts.put("timeColumn", found.timeColumn());
            facts.put("step", found.step());
        }
        return facts;
    }

    private static Map<String, Object> json(ColumnSurvey column) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", column.name());
        entry.put("kind", column.kind());
        entry.put("min", column.least());
        entry.put("max", column.most());
        entry.put("missing", column.missing());
        return entry;
    }
}
