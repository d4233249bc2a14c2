package org.switchid.io.internal.table;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.cell.Numbers;

/** Data rows under named columns. */
public interface Rows {
    /** The source's name in messages. */
    String name();

    /** The columns' names. */
    List<String> header();

    /** The next row, with a cell for each column, or null at the end. */
    @Nullable
    List<String> next();

    /** Where the last row lies, such as "line 8". */
    String place();

    /** How a column's numbers are written. */
    Numbers numbers(int column);

    /** A column's cells in the first rows; none if the source cannot look ahead. */
    default List<String> firstCells(int column) {
        return List.of();
    }

    /** A column's unit, known after the first row; empty if the source gives none. */
    default String unit(int column) {
        return "";
    }

    /** What the source knows of a column's course between rows. */
    default Course course(int column) {
        return Course.SAMPLED;
    }

    /** The time within which a running logger writes a row, if the steps between rows do not show it. */
    default OptionalDouble cadence() {
        return OptionalDouble.empty();
    }

    /** The index of the column that a user means by this name. */
    default int column(String wanted) {
        return Names.find(name(), header(), wanted, "");
    }

    /** A refusal of the last row's cell in this column. */
    default BadInputException refusal(int column, String reason) {
        return new BadInputException(name() + ", " + place() + ", column '" + header().get(column) + "': " + reason);
    }

    /** The number in a cell of the last row; NaN if it is missing. */
    default double number(List<String> row, int column) {
        try {
            return numbers(column).parse(row.get(column));
        } catch (NumberFormatException e) {
            throw refusal(column, String.valueOf(e.getMessage()));
        }
    }
}
