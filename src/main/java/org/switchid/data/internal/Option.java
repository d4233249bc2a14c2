package org.switchid.data.internal;

import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/**
 * An option that a message advises. It is spelled as Java's method, or as the flag while the command line runs. The choice is
 * made as the message is put together, so a user's own text in it is never rewritten.
 */
public enum Option {
    TIME("--time", "RecordingReader.time"),
    DATE_AND_CLOCK("--time DATE,CLOCK", "RecordingReader.time(date, clock)"),
    RESAMPLE("--resample", "RecordingReader.resample"),
    RESAMPLE_MEAN("--resample-mean", "RecordingReader.averaging"),
    MAX_GAP("--max-gap", "RecordingReader.maxGap"),
    SEQUENCE("--sequence", "RecordingReader.sequence"),
    HOLD("--hold", "RecordingReader.holding"),
    MISSING("--missing", "RecordingReader.missing"),
    MODE_COLUMN("--mode-column", "RecordingReader.modes"),
    FILL_HOLD("--fill hold", "RecordingReader.fill(Fill.HOLD)"),
    FILL_LINEAR("--fill linear", "RecordingReader.fill(Fill.LINEAR)"),
    PIVOT("--pivot", "RecordingReader.pivot"),
    PIVOT_AND_VALUE("--pivot TAG --value COL", "RecordingReader.pivot(tagColumns, valueColumn)"),
    STEPS("--steps", "RecordingReader.readFuture"),
    SHEET("--sheet", "TableFormat.sheet"),
    ENCODING("--encoding", "TableFormat.encoding"),
    SEPARATOR("--separator", "TableFormat.separator"),
    DECIMAL("--decimal", "TableFormat.decimalMark"),
    DECIMAL_POINT("--decimal point", "TableFormat.decimalMark('.')"),
    DECIMAL_COMMA("--decimal comma", "TableFormat.decimalMark(',')"),
    DAY_FIRST("--date-order dmy", "TableFormat.dateOrder(DateOrder.DMY)"),
    MONTH_FIRST("--date-order mdy", "TableFormat.dateOrder(DateOrder.MDY)"),
    YEAR_FIRST("--date-order ymd", "TableFormat.dateOrder(DateOrder.YMD)"),
    TIME_FORMAT("--time-format", "TableFormat.timeFormat"),
    HEADER_LINE("--header-line", "TableFormat.headerLine"),
    NO_HEADER("--no-header", "TableFormat.noHeader"),
    FIRST_LINE("--first-line", "TableFormat.firstLine"),
    LAST_LINE("--last-line", "TableFormat.lastLine"),
    ROW_NAMES("--row-names", "TableFormat.rowNames"),
    KEEP_EMPTY_ROWS("--keep-empty-rows", "TableFormat.keepingEmptyRows"),
    FEEDTHROUGH("--feedthrough", "TrainingSettings.Builder.feedthrough(true)"),
    NO_FEEDTHROUGH("--no-feedthrough", "TrainingSettings.Builder.feedthrough(false)"),
    PERIOD("--period", "TrainingSettings.Builder.periods"),
    NO_PERIOD("--period none", "TrainingSettings.Builder.periods()"),
    DURATIONS("--durations", "TrainingSettings.Builder.durations(true)"),
    NO_DURATIONS("--no-durations", "TrainingSettings.Builder.durations(false)"),
    OFFSETS("--offsets", "TrainingSettings.Builder.offsets"),
    TRANSITIONS("--transitions", "TrainingSettings.Builder.transitions");

    /** A regular expression for how any option begins, in either spelling. */
    public static final String START = "(?:--|RecordingReader\\.|TableFormat\\.|TrainingSettings\\.)";

    private static final ThreadLocal<Boolean> AS_FLAGS = new InheritableThreadLocal<>();

    private final String flag;
    private final String method;

    Option(String flag, String method) {
        this.flag = flag;
        this.method = method;
    }

    /** Runs a command, whose messages name flags, as do those of the threads that it starts. Returns its exit code. */
    public static int asFlags(IntSupplier command) {
        AS_FLAGS.set(true);
        try {
            return command.getAsInt();
        } finally {
            AS_FLAGS.remove();
        }
    }

    private static boolean isCommandLine() {
        return AS_FLAGS.get() != null;
    }

    /** Two that go together. On the command line they can be pasted as they stand. */
    public static String both(String first, String second) {
        return first + (isCommandLine() ? " " : " with ") + second;
    }

    /** With a number, or a word that stands for one. */
    public String with(Object number) {
        return isCommandLine() ? flag + " " + number : method + "(" + number + ")";
    }

    /** With a column's name. */
    public String withName(String name) {
        return isCommandLine() ? flag + " '" + name + "'" : call(List.of(name));
    }

    /** With texts that may begin with a minus sign. */
    public String withMarks(List<String> marks) {
        return isCommandLine() ? flag + "=" + String.join(",", marks) : call(marks);
    }

    private String call(List<String> texts) {
        return texts.stream()
                .map(text -> text.replace("\\", "\\\\").replace("\"", "\\\""))
                .collect(Collectors.joining("\", \"", method + "(\"", "\")"));
    }

    @Override
    public String toString() {
        return isCommandLine() ? flag : method;
    }
}
