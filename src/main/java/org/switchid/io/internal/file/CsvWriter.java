package org.switchid.io.internal.file;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.output.StringBuilderWriter;

/** Writes plain CSV, cell by cell: UTF-8, commas, line feeds, and numbers that read back exactly. */
public final class CsvWriter {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final Writer out;
    private int cells;
    private boolean blank = true;

    /** For a stream, whose rows the caller ends and flushes. */
    public CsvWriter(Writer out) {
        this.out = out;
    }

    /** Writes the cells of one row. */
    @FunctionalInterface
    public interface Rows {
        /** Writes the row with this index. */
        void write(int row, CsvWriter csv) throws IOException;
    }

    /** Writes a whole file, or leaves the target as it was. */
    public static void write(Path target, List<String> header, int rowCount, Rows rows) {
        write(target, header, csv -> {
            for (int row = 0; row < rowCount; row++) {
                rows.write(row, csv);
                csv.endRow();
            }
        });
    }

    /** Writes some cells or rows. */
    @FunctionalInterface
    public interface Body {
        void writeTo(CsvWriter csv) throws IOException;
    }

    /** The same for rows that are not counted first, each of which the body ends. */
    public static void write(Path target, List<String> header, Body body) {
        AtomicFile.write(target, stream -> {
            CsvWriter csv = new CsvWriter(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
            for (String name : header) {
                csv.text(name);
            }
            csv.endRow();
            body.writeTo(csv);
            csv.out.flush();
        });
    }

    /** What a body writes, as text. */
    public static String written(Body body) {
        StringBuilderWriter text = new StringBuilderWriter();
        try {
            body.writeTo(new CsvWriter(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** A cell of text. What a spreadsheet would run as a formula gets an apostrophe before it. */
    public void text(String text) throws IOException {
        verbatim(startsFormula(text) ? "'" + text : text);
    }

    /** A cell that is known to be no formula, such as a negative number as a file wrote it. */
    public void verbatim(String text) throws IOException {
        cell(text.chars().anyMatch(c -> ",;\"\r\n\t".indexOf(c) >= 0) ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }

    /** The text as it was before {@link #text} guarded it. */
    public static String unguarded(String cell) {
        return cell.startsWith("'") && startsFormula(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static boolean startsFormula(String text) {
        String stripped = text.stripLeading();
        return !stripped.isEmpty()
                && (FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 || FORMULA_STARTS.indexOf(stripped.charAt(0)) >= 0);
    }

    /** A number; an empty cell for NaN. */
    public void number(double value) throws IOException {
        boolean whole = Math.abs(value) < 1e15 && value == Math.rint(value);
        cell(Double.isNaN(value) ? "" : whole ? Long.toString((long) value) : NumberOutput.toString(value, true));
    }

    private void cell(String text) throws IOException {
        if (cells++ > 0) {
            out.write(',');
        }
        out.write(text);
        blank &= text.isEmpty();
    }

    public void endRow() throws IOException {
        // The last cell of a row without values is quoted, or readers would take it for an empty row and drop it.
        out.write(blank ? "\"\"\n" : "\n");
        cells = 0;
        blank = true;
    }
}
