package org.switchid.io.internal.mat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Messages;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.Layout;
import org.switchid.io.internal.table.TableRows;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** The equally long vectors of a MATLAB file as a grid. */
public final class MatTable implements Grid {
    /** A vector, a matrix's column or a field, under its full name such as {@code run.x(:,2)}. */
    private record Signal(String path, int length, IntFunction<String> cell) {
        String field() {
            return path.substring(path.lastIndexOf('.') + 1);
        }
    }

    private final String name;
    private final MatFile file;
    private final List<Signal> signals = new ArrayList<>();
    private List<Signal> chosen = List.of();
    private int row;

    private MatTable(String name, MatFile file) {
        this.name = name;
        this.file = file;
    }

    public static TableRows rows(String name, Path path, List<String> wanted) throws IOException {
        MatSizes.check(name, path);
        try (Source source = Sources.openStreamingFile(path.toFile())) {
            MatTable table = new MatTable(
                    name, Mat5.newReader(source).disableSubsystemProcessing().readMat());
            table.file.getEntries().forEach(entry -> table.collect(entry.getName(), entry.getValue()));
            List<String> header = table.choose(wanted);
            Layout layout = new Layout(
                    header,
                    0,
                    1,
                    0,
                    new BitSet(),
                    Set.of(),
                    Collections.nCopies(header.size(), Numbers.PLAIN),
                    false,
                    false);
            TableRows rows = new TableRows(name, table, layout, "row");
            rows.facts().put("format", "MATLAB");
            return rows;
        }
    }

    private void collect(String path, Array array) {
        int count = array.getNumElements();
        if (count == 0 || array.getNumDimensions() > 2) {
            return;
        }
        int rows = array.getNumRows();
        int columns = array.getNumCols();
        if (array instanceof Struct struct) {
            for (String field : struct.getFieldNames()) {
                if (count == 1) {
                    collect(path + "." + field, struct.get(field));
                } else {
                    add(path + "." + field, count, i -> scalar(struct.get(field, i)));
                }
            }
        } else if (array instanceof Char text) {
            add(path, rows, i -> Cells.trimmed(text.getRow(i)));
        } else if (array instanceof Cell cells && Math.min(rows, columns) == 1) {
            add(path, count, i -> scalar(cells.get(i)));
        } else if (array instanceof Matrix matrix && !matrix.isComplex()) {
            // The samples run along the longer side.
            boolean tall = rows >= columns;
            int width = Math.min(rows, columns);
            for (int k = 0; k < width; k++) {
                int at = k;
                String index = width == 1 ? "" : tall ? "(:," + (k + 1) + ")" : "(" + (k + 1) + ",:)";
                add(
                        path + index,
                        Math.max(rows, columns),
                        i -> Double.toString(tall ? matrix.getDouble(i, at) : matrix.getDouble(at, i)));
            }
        }
    }

    private void add(String path, int length, IntFunction<String> cell) {
        signals.add(new Signal(path, length, cell));
        Limits.check(name, signals.size(), Limits.COLUMNS, "columns");
    }

    private static String scalar(Array array) {
        if (array.getNumElements() == 0) {
            return "NaN";
        } else if (array instanceof Char text) {
            return Cells.trimmed(text.getRow(0));
        }
        return array instanceof Matrix matrix && matrix.getNumElements() == 1 && !matrix.isComplex()
                ? Double.toString(matrix.getDouble(0))
                : "(array)";
    }

    /** Chooses the wanted signals, or else the longest ones, and returns their names. */
    private List<String> choose(List<String> wanted) {
        Checks.require(!signals.isEmpty(), "%s has no vectors, matrices or structures of them", name);
        Map<String, Long> uses = signals.stream().collect(Collectors.groupingBy(Signal::field, Collectors.counting()));
        Function<Signal, String> shortest =
                signal -> uses.getOrDefault(signal.field(), 0L) == 1 ? signal.field() : signal.path();
        List<String> header = wanted.stream().distinct().toList();
        if (header.isEmpty()) {
            int longest = signals.stream().mapToInt(Signal::length).max().orElseThrow();
            chosen = signals.stream()
                    .filter(signal -> signal.length() == longest)
                    .toList();
            header = chosen.stream().map(shortest).toList();
        } else {
            List<String> paths = signals.stream().map(Signal::path).toList();
            List<String> names = signals.stream().map(shortest).toList();
            chosen = header.stream()
                    .map(one -> signals.get(Names.find(name, one.contains(".") ? paths : names, one, "")))
                    .toList();
        }
        Signal first = chosen.get(0);
        Limits.check(name, first.length(), Limits.ROWS, "rows");
        for (Signal other : chosen) {
            Checks.require(
                    other.length() == first.length(),
                    "%s: '%s' has %d values, but '%s' has %d",
                    name,
                    first.path(),
                    first.length(),
                    other.path(),
                    other.length());
        }
        return header;
    }

    @Override
    public @Nullable List<String> next() {
        if (row == chosen.get(0).length()) {
            return null;
        }
        int index = row++;
        try {
            return chosen.stream().map(signal -> signal.cell().apply(index)).toList();
        } catch (RuntimeException e) {
            throw Messages.unreadable(name, e);
        }
    }

    @Override
    public boolean holdsOnlyData() {
        return true;
    }

    @Override
    public int line() {
        return row;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
