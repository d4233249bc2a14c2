package org.switchid.io.internal.recording;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.table.TableRows;

/** What one column holds, gathered row by row without keeping the rows. */
public final class ColumnSurvey {
    private final String name;
    private final int index;
    private final boolean strict;
    private @Nullable BadInputException firstRefusal;
    private long numbers;
    private long times;
    private long words;
    private long missing;
    private double least = Double.NaN;
    private double most = Double.NaN;

    /** A strict survey refuses a cell that is no number in a column of numbers. */
    ColumnSurvey(String name, int index, boolean strict) {
        this.name = name;
        this.index = index;
        this.strict = strict;
    }

    void see(TableRows rows, List<String> row) {
        String cell = row.get(index);
        boolean wordy = times + words > numbers;
        if (Cells.isMissing(cell)) {
            missing++;
        } else if (wordy && !Numbers.looksLike(cell)) {
            count(cell);
        } else {
            try {
                double value = rows.number(row, index);
                least = numbers == 0 ? value : Math.min(least, value);
                most = numbers++ == 0 ? value : Math.max(most, value);
            } catch (BadInputException e) {
                if (strict && Numbers.looksLike(cell)) {
                    throw e;
                }
                firstRefusal = firstRefusal == null ? e : firstRefusal;
                count(cell);
            }
        }
    }

    private void count(String cell) {
        if (Times.looksLike(cell)) {
            times++;
        } else {
            words++;
        }
    }

    /** What keeps a column of numbers from being read, if anything. */
    Optional<String> flaw() {
        if (firstRefusal == null || !kind().equals("number")) {
            return Optional.empty();
        } else if (strict) {
            throw firstRefusal;
        }
        return Optional.ofNullable(firstRefusal.getMessage());
    }

    int index() {
        return index;
    }

    /** The name that the user gave, or else the file's. */
    public String name() {
        return name;
    }

    /** What most cells are: number, time, text or empty. */
    public String kind() {
        return numbers + times + words == 0
                ? "empty"
                : numbers >= times + words ? "number" : times >= words ? "time" : "text";
    }

    /** The number of missing cells. */
    public long missing() {
        return missing;
    }

    /** The least number, NaN if there is none. */
    public double least() {
        return least;
    }

    /** The greatest number, NaN if there is none. */
    public double most() {
        return most;
    }
}
