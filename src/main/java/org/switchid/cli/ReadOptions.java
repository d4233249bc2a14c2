package org.switchid.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.internal.Checks;
import org.switchid.inference.internal.rows.Seasons;
import org.switchid.io.DateOrder;
import org.switchid.io.Fill;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.MissingMarks;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.recording.Recordings;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.TimeColumn;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How data files are read, for every command that reads them. */
@Command
final class ReadOptions {
    @Option(
            names = "--time",
            paramLabel = "COL",
            description = "The time: numbers, h:mm:ss or date stamps. DATE,CLOCK joins two columns.")
    private @Nullable String time;

    @Option(
            names = "--resample",
            paramLabel = "STEP",
            description =
                    "Interpolate to this step of --time (seconds for stamps), and split at long gaps. Results then have one row for each resampled row.")
    private @Nullable Double step;

    @Option(
            names = "--resample-mean",
            description =
                    "Let --resample take the mean over the step that ends with each row, against noise and aliasing.")
    private boolean average;

    @Option(
            names = "--hold",
            paramLabel = "A,B",
            description = "Columns or tags that keep their value between rows, and are never interpolated.")
    private List<String> held = new ArrayList<>();

    @Option(names = "--missing", paramLabel = "A,B", description = "Further marks for no value, such as -999 or Bad.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--pivot",
            paramLabel = "TAG[,TAG]",
            description = "Read rows of (time, tag, value) as one column for each tag. Needs --value and --time.")
    private List<String> tags = new ArrayList<>();

    @Option(names = "--value", paramLabel = "COL", description = "The column of the values, for --pivot.")
    private @Nullable String value;

    @Option(
            names = "--max-gap",
            paramLabel = "TIME",
            description = "The longest gap that --resample bridges. Default: 10 steps.")
    private @Nullable Double maxGap;

    @Option(names = "--sequence", paramLabel = "COL", description = "Start a new recording where this column changes.")
    private @Nullable String sequence;

    @Option(names = "--fill", paramLabel = "HOW", description = "Fill gaps in the inputs: hold or linear.")
    private @Nullable Fill fill;

    @Option(
            names = "--separator",
            paramLabel = "CHAR",
            description = "comma, semicolon, tab, space or one character. Default: detected.")
    private @Nullable String separator;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma. Default: detected.")
    private @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as UTF-8 or windows-1251. Default: detected.")
    private @Nullable Charset encoding;

    @Option(
            names = "--header-line",
            paramLabel = "N",
            description = "The line of the column names, from 1. Default: detected.")
    private @Nullable Integer headerLine;

    @Option(
            names = "--first-line",
            paramLabel = "N",
            description = "The line of the first row of data. Default: detected.")
    private @Nullable Integer firstLine;

    @Option(
            names = "--last-line",
            paramLabel = "N",
            description = "The line of the last row of data. Default: detected.")
    private @Nullable Integer lastLine;

    @Option(names = "--row-names", description = "Each row begins with a name that has no cell in the header.")
    private boolean rowNames;

    @Option(names = "--no-header", description = "There are no names: the columns are 1, 2, and so on.")
    private boolean noHeader;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A workbook's sheet. Default: the one with the columns.")
    private @Nullable String sheet;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, for dates such as 01/02/03. Default: by their steps.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--time-format",
            paramLabel = "PATTERN",
            description = "The form of --time, such as 'dd.MM.yyyy HH:mm' or '%%d%%b%%Y %%H%%M'.")
    private @Nullable String timeFormat;

    @Option(names = "--keep-empty-rows", description = "Read empty rows among the data as missing values.")
    private boolean keepEmptyRows;

    @Option(
            names = "--as-is",
            description = "Do not read the data as the model's own log was read, with its time column and resampling.")
    private boolean asIs;

    /** Reads the files as the specification says. */
    static Dataset read(ReadSpecification specification, List<Path> files) {
        requireOnePipe(files);
        return Recordings.read(specification, files);
    }

    static void requireOnePipe(List<Path> files) {
        Checks.require(Collections.frequency(files, Path.of("-")) < 2, "standard input (-) can be read only once");
    }

    /** These options for these columns. Word labels are numbered as in {@code modeNames}, if there are any. */
    ReadSpecification specification(
            Columns columns, @Nullable String modeColumn, List<String> modeNames, Console console) {
        ReadSpecification specification = specification(console);
        specification.inputs = columns.inputs();
        specification.outputs = columns.outputs();
        specification.modeColumn = modeColumn;
        specification.modeNames = modeNames;
        return specification;
    }

    /**
     * These options for a model's columns, changed by the command, and completed by how the model's own log was read.
     *
     * @param listener takes the lines for standard error
     */
    ReadSpecification specification(
            SwitchingModel model, Consumer<ReadSpecification> change, Consumer<String> listener) {
        ReadSpecification given = asGiven(model, change, listener);
        ReadSpecification specification = asIs ? given : given.remembering(model);
        Checks.require(
                specification.time != null || model.seasons().isEmpty(),
                "the model has seasons, and so needs the rows' times: give --time");
        if (given.time == null && (given.step != null || given.valueColumn != null)) {
            specification.fallback = null;
        }
        return specification;
    }

    /** The same without what the model remembers. */
    ReadSpecification asGiven(SwitchingModel model, Consumer<ReadSpecification> change, Consumer<String> listener) {
        ReadSpecification given = given();
        given.inputs = model.columns().inputs();
        given.outputs = model.columns().outputs();
        given.modeNames = model.modeNames();
        given.notes = note -> listener.accept("note: " + note);
        given.warnings = warning -> listener.accept(Console.WARNING + warning);
        change.accept(given);
        return given;
    }

    /** Says where a model with seasons looks for its times. */
    void noteMemory(SwitchingModel model, Console console) {
        if (time == null && !model.seasons().isEmpty()) {
            Seasons.column(model)
                    .ifPresent(column -> console.note(
                            "note: the model has seasons, and so needs the rows' times. It looks for them in column '"
                                    + Cells.shown(column) + "'; --time names another"));
        }
    }

    boolean namesTime() {
        return time != null;
    }

    private final List<String> warnings = new ArrayList<>();

    /** What reading has warned of so far, for a report to repeat. */
    List<String> warnings() {
        return warnings;
    }

    /** These options, with no columns chosen yet. Notes go to standard error. */
    ReadSpecification specification(Console console) {
        ReadSpecification specification = given();
        specification.notes = note -> console.note("note: " + note);
        specification.warnings = warning -> {
            warnings.add(warning);
            console.warn(warning);
        };
        Checks.require(step == null || time != null, "--resample needs a time column: give --time");
        return specification;
    }

    private ReadSpecification given() {
        ReadSpecification specification = new ReadSpecification();
        specification.time = time == null ? null : choice(time);
        specification.average = average;
        specification.held = ColumnList.split(held);
        specification.missing = missing.isEmpty() ? MissingMarks.USUAL : new MissingMarks(ColumnList.split(missing));
        specification.tagColumns = ColumnList.split(tags);
        specification.valueColumn = value;
        specification.step = step == null ? null : Checks.positive("--resample", step);
        specification.maxGap = maxGap == null ? null : Checks.positive("--max-gap", maxGap);
        specification.sequenceColumn = sequence;
        specification.fill = fill;
        specification.dialect = dialect();
        return specification;
    }

    /** One name may hold a comma too, so only the file can tell whether these are two. */
    private static TimeColumn.Choice choice(String time) {
        List<String> parts = ColumnList.split(List.of(time));
        return parts.size() == 2 ? new TimeColumn.Choice(time, parts) : TimeColumn.Choice.of(time);
    }

    private Dialect dialect() {
        Checks.require(!noHeader || headerLine == null, "--no-header and --header-line exclude each other");
        Dialect dialect = new Dialect();
        dialect.separator = separator == null ? null : character("--separator", separator);
        dialect.decimalMark = decimal == null ? null : character("--decimal", decimal);
        Checks.require(
                dialect.decimalMark == null || ".,".indexOf(dialect.decimalMark) >= 0,
                "--decimal takes point or comma, but is '%s'",
                decimal);
        dialect.encoding = encoding;
        if (headerLine != null || noHeader) {
            dialect.headerLine =
                    headerLine == null ? 0 : Checks.inRange("--header-line", headerLine, 1, Integer.MAX_VALUE);
        }
        dialect.firstLine = firstLine == null ? null : Checks.inRange("--first-line", firstLine, 1, Integer.MAX_VALUE);
        dialect.lastLine = lastLine == null ? null : Checks.inRange("--last-line", lastLine, 1, Integer.MAX_VALUE);
        dialect.rowNames = rowNames;
        dialect.sheet = sheet;
        dialect.dateOrder = dateOrder;
        dialect.timeFormat = timeFormat;
        dialect.keepEmptyRows = keepEmptyRows;
        return dialect;
    }

    private static char character(String option, String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "point" -> '.';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "space", "spaces" -> ' ';
            default -> {
                Checks.require(text.length() == 1, "%s takes one character or its name, but is '%s'", option, text);
                yield text.charAt(0);
            }
        };
    }
}
