package org.switchid.io.internal.xls;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecalcIdRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.sheet.Book;
import org.switchid.io.internal.sheet.NumberStyle;
import org.switchid.io.internal.sheet.SheetChoice;
import org.switchid.io.internal.stored.Decoding;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.TableRows;

/** An XLS file: its sheets, and the strings and styles that their cells refer to. */
public final class OldWorkbook implements Book {
    private static final String STREAM = "Workbook";

    private final String name;
    private final POIFSFileSystem file;
    private final List<BoundSheetRecord> listed = new ArrayList<>();
    /** Each sheet's place among the sheets in the stream. */
    private final Map<String, Integer> sheets = new LinkedHashMap<>();

    private final Map<Integer, NumberStyle> formats = new HashMap<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private SSTRecord strings = new SSTRecord();
    private boolean from1904;
    private boolean calculatedByExcel;

    private OldWorkbook(String name, POIFSFileSystem file) throws IOException {
        this.name = name;
        this.file = file;
        requireWorkbook(file.getRoot());
        try (InputStream in = file.createDocumentInputStream(STREAM)) {
            RecordFactoryInputStream records = new RecordFactoryInputStream(in, false);
            for (Record next = next(records); !(next instanceof EOFRecord); next = next(records)) {
                take(next);
            }
        } catch (EncryptedDocumentException e) {
            throw new BadInputException(name + " is an encrypted workbook: save it without a password", e);
        }
        List<BoundSheetRecord> stored = List.of(BoundSheetRecord.orderByBofPosition(listed));
        listed.forEach(sheet -> sheets.put(Cells.shown(sheet.getSheetname()), stored.indexOf(sheet)));
    }

    /** The rows of the sheet that holds the wanted columns, or else of the one with the best table. */
    public static TableRows rows(String name, Path path, Dialect dialect, List<String> wanted) throws IOException {
        Limits.checkUnpacked(name, Files.size(path), Limits.XLS_BYTES);
        POIFSFileSystem file = new POIFSFileSystem(path.toFile(), true);
        return Decoding.owning(file, () -> SheetChoice.rows(name, new OldWorkbook(name, file), dialect, wanted));
    }

    private void requireWorkbook(DirectoryNode root) {
        Checks.require(
                !root.hasEntryCaseInsensitive("EncryptedPackage"),
                "%s is an encrypted workbook: save it without a password",
                name);
        Checks.require(
                root.hasEntryCaseInsensitive(STREAM),
                root.hasEntryCaseInsensitive("Book")
                        ? "%s is an Excel 5 or 95 workbook: save it as XLSX or CSV"
                        : "%s is an Office document, but no workbook",
                name);
    }

    private void take(Record next) {
        if (next instanceof BoundSheetRecord sheet) {
            listed.add(sheet);
            Limits.check(name, listed.size(), MOST_SHEETS, "sheets");
        } else if (next instanceof FormatRecord format) {
            formats.put(format.getIndexCode(), NumberStyle.of(format.getFormatString()));
        } else if (next instanceof ExtendedFormatRecord style) {
            formatOfStyle.add(Short.toUnsignedInt(style.getFormatIndex()));
        } else if (next instanceof SSTRecord table) {
            strings = table;
        } else if (next instanceof DateWindow1904Record window) {
            from1904 = window.getWindowing() == 1;
        } else if (next instanceof RecalcIdRecord engine) {
            calculatedByExcel = engine.getEngineId() != 0;
        }
    }

    private static Record next(RecordFactoryInputStream records) throws IOException {
        Record next = records.nextRecord();
        if (next == null) {
            throw new IOException("a sheet has no end");
        }
        return next;
    }

    @Override
    public String format() {
        return "XLS";
    }

    @Override
    public List<String> sheets() {
        return List.copyOf(sheets.keySet());
    }

    /** Reads from the stream's start, since POI can undo the cipher of a write-protected workbook only from there. */
    @Override
    public Grid open(String sheet) throws IOException {
        int place = Objects.requireNonNull(sheets.get(sheet));
        OldSheet cells = new OldSheet(name, this, calculatedByExcel);
        try (InputStream in = file.createDocumentInputStream(STREAM)) {
            RecordFactoryInputStream records = new RecordFactoryInputStream(in, false);
            // The workbook's own records come before the sheets, and a chart's lie within its sheet's.
            for (int at = -1, depth = 0; at <= place; ) {
                Record next = next(records);
                if (next instanceof BOFRecord) {
                    depth++;
                } else if (next instanceof EOFRecord) {
                    at += --depth == 0 ? 1 : 0;
                } else if (at == place && depth == 1) {
                    cells.take(next);
                }
            }
        }
        return cells;
    }

    String string(int index) {
        return strings.getString(index).getString();
    }

    String number(double value, int style) {
        int format = style < formatOfStyle.size() ? formatOfStyle.get(style) : 0;
        return formats.getOrDefault(format, NumberStyle.builtIn(format)).text(value, from1904);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
