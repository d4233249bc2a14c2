package org.switchid.io.internal.mat;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.switchid.io.internal.cell.Cells;

/** A MATLAB value, whichever version of the format held it. Elements are counted from 0, down the columns. */
sealed interface MatValue {
    /** The length of each dimension. */
    List<Integer> size();

    /** The number of elements; for text, of rows. */
    default long count() {
        return size().stream().mapToLong(Integer::longValue).reduce(1, Math::multiplyExact);
    }

    /** Real numbers or logicals, as text. */
    record Numeric(List<Integer> size, IntFunction<String> element) implements MatValue {
        static final Numeric EMPTY = new Numeric(List.of(0, 0), i -> "");
    }

    /** A character array, whose elements are its rows. */
    record Text(List<Integer> size, IntFunction<String> element) implements MatValue {}

    /** A cell array. */
    record CellArray(List<Integer> size, IntFunction<MatValue> element) implements MatValue {}

    /** A structure, or an array of them. */
    record Structure(List<Integer> size, Map<String, IntFunction<MatValue>> fields) implements MatValue {}

    /** What cannot be read, and what to do about it. */
    record Unread(String reason) implements MatValue {
        static final Unread COMPLEX = new Unread("complex: save its real and imaginary parts");
        static final Unread SPARSE = new Unread("a sparse matrix: save it with full()");

        @Override
        public List<Integer> size() {
            return List.of(1, 1);
        }
    }

    /** Text from the codes of its characters. */
    static MatValue text(List<Integer> size, IntFunction<Integer> code) {
        if (size.size() > 2) {
            return new Unread("text of more than two dimensions");
        }
        int rows = size.get(0);
        return size.contains(0)
                ? Numeric.EMPTY
                : new Text(List.of(rows, 1), row -> {
                    StringBuilder text = new StringBuilder();
                    for (int column = 0; column < size.get(1); column++) {
                        text.appendCodePoint(code.apply(row + column * rows));
                    }
                    return Cells.trimmed(text.toString());
                });
    }

    /** An object of this class. MathWorks does not publish how objects are stored. */
    static MatValue object(String type) {
        String cure = switch (type) {
            case "table" -> "export it with writetable or parquetwrite, or save table2struct(T,'ToScalar',true)";
            case "timetable" -> "export it with writetimetable or parquetwrite";
            case "timeseries" -> "save its Time and Data as arrays";
            case "SimulationOutput", "Simulink.SimulationOutput", "Dataset", "Simulink.SimulationData.Dataset" ->
                "log the signals as Structure With Time, and save that structure";
            case "datetime" -> "save posixtime(t)";
            case "duration" -> "save seconds(t)";
            case "string", "categorical" -> "save cellstr(x)";
            default -> "save its numbers as arrays or structures";
        };
        return new Unread("a MATLAB " + Cells.shown(type) + " object: " + cure);
    }
}
