package org.switchid.io.internal.table;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.CellReader;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.OnOff;
import org.switchid.io.internal.cell.SuspectMarks;
import org.switchid.io.internal.cell.Times;

/** What one column holds, gathered row by row without keeping the rows. */
public final class ColumnSurvey {
    private final String name;
    private final int index;
    private final boolean strict;
    private final CellReader reader;
    private final SuspectMarks suspects = new SuspectMarks();
    private String firstWord = "";
    private boolean isSwitch = true;
    private boolean everOff;
    private boolean everOn;
    private @Nullable BadInputException firstRefusal;
    /** The cells that look like numbers, but could mean two. */
    private long unclear;

    private long numbers;
    private long times;
    private long words;
    private long missing;
    private double least = Double.NaN;
    private double most = Double.NaN;

    /** A strict survey refuses a cell that is no number in a column of numbers. */
    public ColumnSurvey(String name, int index, boolean strict, CellReader reader) {
        this.name = name;
        this.index = index;
        this.strict = strict;
        this.reader = reader;
    }

    public void see(Rows rows, List<String> row) {
        String cell = row.get(index);
        if (reader.isMissing(cell)) {
            missing++;
        } else if (Numbers.looksLike(cell)) {
            number(rows, cell);
        } else {
            if (firstRefusal == null) {
                firstRefusal = rows.refusal(index, CellReader.notANumber(cell));
            }
            count(cell);
            firstWord = firstWord.isEmpty() ? cell : firstWord;
            isSwitch = isSwitch && OnOff.arePaired(firstWord, cell);
            if (isSwitch) {
                widen(OnOff.value(cell));
            }
        }
    }

    private void number(Rows rows, String cell) {
        try {
            double value = reader.value(cell);
            least = numbers == 0 ? value : Math.min(least, value);
            most = numbers++ == 0 ? value : Math.max(most, value);
            isSwitch &= value == 0 || value == 1;
            widen(value);
            if (Double.isFinite(value)) {
                suspects.see(value);
            }
        } catch (NumberFormatException e) {
            BadInputException refusal = rows.refusal(index, String.valueOf(e.getMessage()));
            if (strict) {
                throw refusal;
            }
            firstRefusal = firstRefusal == null ? refusal : firstRefusal;
            unclear++;
            isSwitch = false;
            count(cell);
        }
    }

    private void widen(double state) {
        everOff |= state == 0;
        everOn |= state == 1;
    }

    private boolean isOnOff() {
        return isSwitch && words > 0;
    }

    /** Whether the cells are read as numbers. */
    public boolean isNumeric() {
        return isOnOff() || kind().equals("number");
    }

    public CellReader reader() {
        return reader;
    }

    public Optional<String> warning(String source) {
        return suspects.warning(source, name);
    }

    private void count(String cell) {
        if (Times.looksLike(cell)) {
            times++;
        } else {
            words++;
        }
    }

    /** What keeps a column of numbers from being read, if anything. */
    public Optional<String> flaw() {
        if (firstRefusal == null || !(kind().equals("number") || numbers + unclear >= times + words - unclear)) {
            return Optional.empty();
        } else if (strict) {
            throw firstRefusal;
        }
        return Optional.ofNullable(firstRefusal.getMessage());
    }

    public int index() {
        return index;
    }

    /** The name that the user gave, or else the file's. */
    public String name() {
        return name;
    }

    /** What most cells are: number, on/off, time, text or empty. */
    public String kind() {
        if (isOnOff()) {
            return "on/off";
        }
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
        return isOnOff() ? (everOff ? 0 : 1) : least;
    }

    /** The greatest number, NaN if there is none. */
    public double most() {
        return isOnOff() ? (everOn ? 1 : 0) : most;
    }
}
