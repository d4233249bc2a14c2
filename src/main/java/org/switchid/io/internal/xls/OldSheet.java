package org.switchid.io.internal.xls;

import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.sheet.Book;
import org.switchid.io.internal.table.Grid;

/** One sheet of an XLS file as a grid. It is held whole, because its cells may come in any order. */
final class OldSheet implements Grid {
    /** About what a cell takes as text, with room to spare for the values that are read from it. */
    private static final int BYTES_A_CELL = 200;

    private final String name;
    private final OldWorkbook workbook;
    private final List<List<String>> rows = new ArrayList<>();
    /** The formulas whose result is what programs that cannot calculate store: zero or empty text. */
    private final List<FormulaRecord> doubtful = new ArrayList<>();

    private boolean calculated;
    private @Nullable FormulaRecord awaitingText;
    private long cells;
    private int line;

    /** Unless the sheet is known to be calculated, only a formula with another result proves that it is. */
    OldSheet(String name, OldWorkbook workbook, boolean calculated) {
        this.calculated = calculated;
        this.name = name;
        this.workbook = workbook;
    }

    void take(Record next) {
        if (next instanceof NumberRecord number) {
            set(number, workbook.number(number.getValue(), Short.toUnsignedInt(number.getXFIndex())));
        } else if (next instanceof LabelSSTRecord label) {
            set(label, Cells.trimmed(workbook.string(label.getSSTIndex())));
        } else if (next instanceof LabelRecord label) {
            set(label, Cells.trimmed(label.getValue()));
        } else if (next instanceof BoolErrRecord flag) {
            set(flag, flag.isBoolean() ? truth(flag.getBooleanValue()) : error(flag.getErrorValue()));
        } else if (next instanceof FormulaRecord formula) {
            takeFormula(formula);
        } else if (next instanceof StringRecord text && awaitingText != null) {
            set(awaitingText, Cells.trimmed(text.getString()));
            awaitingText = null;
        }
    }

    private void takeFormula(FormulaRecord formula) {
        String result = switch (formula.getCachedResultTypeEnum()) {
            case NUMERIC -> workbook.number(formula.getValue(), Short.toUnsignedInt(formula.getXFIndex()));
            case BOOLEAN -> truth(formula.getCachedBooleanValue());
            case ERROR -> error(formula.getCachedErrorValue());
            default -> formula.hasCachedResultString() ? Book.UNSAVED : "";
        };
        awaitingText = formula.hasCachedResultString() ? formula : null;
        set(formula, result);
        if (result.isEmpty() || result.equals("0")) {
            doubtful.add(formula);
        } else {
            calculated = true;
        }
    }

    private static String truth(boolean value) {
        return value ? "1" : "0";
    }

    private static String error(int code) {
        return FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "#VALUE!";
    }

    private void set(CellValueRecordInterface cell, String text) {
        int column = Short.toUnsignedInt(cell.getColumn());
        Limits.check(name, column + 1, Limits.COLUMNS, "columns");
        while (rows.size() <= cell.getRow()) {
            rows.add(new ArrayList<>());
        }
        List<String> row = rows.get(cell.getRow());
        for (; row.size() <= column; cells++) {
            row.add("");
        }
        Limits.check(
                name,
                cells,
                Runtime.getRuntime().maxMemory() / BYTES_A_CELL,
                "cells that fit in memory: save it as XLSX, or give Java more with -Xmx");
        row.set(column, text);
    }

    @Override
    public @Nullable List<String> next() {
        if (line == 0 && !calculated) {
            doubtful.forEach(formula -> set(formula, Book.UNSAVED));
        }
        if (line == rows.size()) {
            return null;
        }
        List<String> row = rows.set(line++, List.of());
        return new ArrayList<>(row.subList(0, Cells.width(row)));
    }

    @Override
    public int line() {
        return line;
    }

    @Override
    public void close() {
        rows.clear();
    }
}
