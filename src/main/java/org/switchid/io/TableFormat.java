package org.switchid.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.datavec.api.records.reader.RecordReader;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.clock.TimePattern;
import org.switchid.io.internal.datavec.FileRecordReader;
import org.switchid.io.internal.table.Dialect;

/** What is known of a data file's form. Whatever is not set is found from the file. Immutable. */
public final class TableFormat {
    private final Dialect dialect;

    private TableFormat(Dialect dialect) {
        this.dialect = dialect;
    }

    /** Everything is found from the file. */
    public static TableFormat detected() {
        return new TableFormat(new Dialect());
    }

    private TableFormat with(Consumer<Dialect> change) {
        Dialect copy = dialect.copy();
        change.accept(copy);
        return new TableFormat(copy);
    }

    Dialect dialect() {
        return dialect;
    }

    /** The same with this character between cells. A space stands for any run of spaces and tabs. */
    public TableFormat separator(char separator) {
        return with(copy -> copy.separator = separator);
    }

    /** The same with this decimal mark, a point or a comma. The other one then groups thousands. */
    public TableFormat decimalMark(char mark) {
        Checks.require(mark == '.' || mark == ',', "the decimal mark must be a point or a comma, but is '%s'", mark);
        return with(copy -> copy.decimalMark = mark);
    }

    /** The same with this encoding. */
    public TableFormat encoding(Charset encoding) {
        return with(copy -> copy.encoding = encoding);
    }

    /** The same with the column names on this line, counted from 1. */
    public TableFormat headerLine(int line) {
        Checks.inRange("the header line", line, 1, Integer.MAX_VALUE);
        return with(copy -> copy.headerLine = line);
    }

    /** The same with the first row of data on this line, counted from 1. Rows between the header and it are skipped. */
    public TableFormat firstLine(int line) {
        Checks.inRange("the first line", line, 1, Integer.MAX_VALUE);
        return with(copy -> copy.firstLine = line);
    }

    /** The same with the last row of data on this line, counted from 1. */
    public TableFormat lastLine(int line) {
        Checks.inRange("the last line", line, 1, Integer.MAX_VALUE);
        return with(copy -> copy.lastLine = line);
    }

    /** The same where each row begins with a name that has no cell in the header, as R writes them. */
    public TableFormat rowNames() {
        return with(copy -> copy.rowNames = true);
    }

    /** The same without column names: the columns are called 1, 2, and so on. */
    public TableFormat noHeader() {
        return with(copy -> copy.headerLine = 0);
    }

    /** The same with this sheet of a workbook, by name or by number from 1. */
    public TableFormat sheet(String sheet) {
        return with(copy -> copy.sheet = sheet);
    }

    /** The same with this order of day and month. */
    public TableFormat dateOrder(DateOrder order) {
        return with(copy -> copy.dateOrder = order);
    }

    /**
     * The same with times of this form: a pattern of {@link java.time.format.DateTimeFormatter}, or of strftime if it holds a
     * percent sign. A date and a clock in two columns are joined by a space. The recordings' times are then ISO stamps.
     */
    public TableFormat timeFormat(String pattern) {
        var unused = new TimePattern(pattern);
        return with(copy -> copy.timeFormat = pattern);
    }

    /** The same, but an empty row among the data is a row of missing values, and is not skipped. */
    public TableFormat keepingEmptyRows() {
        return with(copy -> copy.keepEmptyRows = true);
    }

    /**
     * Opens a file as a DataVec reader of these columns, or of all if none is named. Numbers and missing values come
     * as {@code DoubleWritable} and the rest as {@code Text}; {@code getLabels()} gives the columns' names. The reader
     * is initialized, and the caller closes it.
     */
    public RecordReader open(Path file, String... columns) {
        return new FileRecordReader(file, dialect, List.of(columns));
    }
}
