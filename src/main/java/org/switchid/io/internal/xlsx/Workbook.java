package org.switchid.io.internal.xlsx;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.sheet.Book;
import org.switchid.io.internal.sheet.NumberStyle;
import org.switchid.io.internal.sheet.SheetChoice;
import org.switchid.io.internal.stored.Decoding;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.TableRows;

/** An XLSX file: its sheets, and the strings and date styles that their cells refer to. */
public final class Workbook implements Book {
    private static final String USUAL_INDEX = "xl/workbook.xml";

    private static final int MOST_STYLES = 100_000;
    /** XlsxWriter and its ports sign with this number, and store 0 for each formula that they cannot calculate. */
    private static final String UNCALCULATED = "124519";

    private final String name;
    private final ZipFile zip;
    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final List<NumberStyle> styles = new ArrayList<>();
    private final boolean from1904;
    private final boolean zeroIsUnsaved;

    private Workbook(String name, ZipFile zip) throws IOException {
        this.name = name;
        this.zip = zip;
        Limits.checkUnpacked(
                name, (long) zip.stream().mapToDouble(ZipEntry::getSize).sum(), Limits.UNPACKED_BYTES);
        String index = index(zip).orElse(USUAL_INDEX);
        String folder = FilenameUtils.getPath(index);
        Map<String, String> parts = new HashMap<>();
        try (XmlPart xml = new XmlPart(zip, folder + "_rels/" + FilenameUtils.getName(index) + ".rels")) {
            for (int count = 1; xml.find("Relationship", ""); count++) {
                Limits.check(name, count, MOST_SHEETS, "sheets");
                String target = StringUtils.left(xml.attribute("Target"), 1000);
                String path = resolved(folder, target);
                switch (StringUtils.substringAfterLast(xml.attribute("Type"), '/')) {
                    case "worksheet" -> parts.put(xml.attribute("Id"), path);
                    case "sharedStrings" -> readStrings(path);
                    case "styles" -> readStyles(path);
                    default -> {}
                }
            }
        }
        try (XmlPart xml = new XmlPart(zip, index)) {
            from1904 = xml.find("workbookPr", "") && xml.attribute("date1904").matches("1|true");
        }
        try (XmlPart xml = new XmlPart(zip, index)) {
            zeroIsUnsaved = xml.find("calcPr", "")
                    && xml.attribute("fullCalcOnLoad").matches("1|true")
                    && xml.attribute("calcId").equals(UNCALCULATED);
        }
        try (XmlPart xml = new XmlPart(zip, index)) {
            while (xml.find("sheet", "sheets")) {
                String path = parts.remove(xml.attribute("id"));
                if (path != null) {
                    sheets.put(Cells.shown(XmlPart.unescaped(xml.attribute("name"))), path);
                }
            }
        }
    }

    /** The name of the part that lists the sheets, if the archive is a workbook. Its relationships may give it any. */
    public static Optional<String> index(ZipFile zip) throws IOException {
        if (XmlPart.entry(zip, USUAL_INDEX).isPresent()
                || XmlPart.entry(zip, "_rels/.rels").isEmpty()) {
            return XmlPart.entry(zip, USUAL_INDEX).map(any -> USUAL_INDEX);
        }
        try (XmlPart xml = new XmlPart(zip, "_rels/.rels")) {
            while (xml.find("Relationship", "")) {
                String path = resolved("", xml.attribute("Target"));
                if (xml.attribute("Type").endsWith("/officeDocument") && !path.endsWith(".bin")) {
                    try (XmlPart main = new XmlPart(zip, path)) {
                        return main.find("sheets", "") ? Optional.of(path) : Optional.empty();
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static String resolved(String folder, String target) {
        String path = target.startsWith("/") ? target.substring(1) : folder + target;
        return Objects.requireNonNullElse(FilenameUtils.normalize(path, true), path);
    }

    /** The rows of the sheet that holds the wanted columns, or else of the one with the best table. */
    public static TableRows rows(String name, Path file, Dialect dialect, List<String> wanted) throws IOException {
        ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        return Decoding.owning(zip, () -> SheetChoice.rows(name, new Workbook(name, zip), dialect, wanted));
    }

    @Override
    public String format() {
        return "XLSX";
    }

    @Override
    public List<String> sheets() {
        return List.copyOf(sheets.keySet());
    }

    @Override
    public Grid open(String sheet) throws IOException {
        return new SheetGrid(name, this, new XmlPart(zip, Objects.requireNonNull(sheets.get(sheet))));
    }

    private void readStrings(String path) throws IOException {
        try (XmlPart xml = new XmlPart(zip, path)) {
            for (long bytes = 0; xml.find("si", ""); ) {
                String text = xml.text();
                bytes += 48 + 2L * text.length();
                Limits.checkUnpacked(name, bytes, Limits.SHARED_TEXT_BYTES);
                strings.add(text);
            }
        }
    }

    private void readStyles(String path) throws IOException {
        Map<Integer, NumberStyle> formats = new HashMap<>();
        try (XmlPart xml = new XmlPart(zip, path)) {
            boolean any = xml.find("numFmts", "");
            while (any && xml.find("numFmt", "numFmts") && formats.size() < MOST_STYLES) {
                formats.put(formatId(xml), NumberStyle.of(xml.attribute("formatCode")));
            }
        }
        try (XmlPart xml = new XmlPart(zip, path)) {
            boolean any = xml.find("cellXfs", "");
            while (any && xml.find("xf", "cellXfs")) {
                styles.add(formats.getOrDefault(formatId(xml), NumberStyle.builtIn(formatId(xml))));
                Limits.check(name, styles.size(), Limits.ROWS, "cell styles");
            }
        }
    }

    private static int formatId(XmlPart xml) {
        return NumberUtils.toInt(xml.attribute("numFmtId"));
    }

    /** The text of the cell at which the part stands. */
    String cell(XmlPart xml) throws IOException {
        String type = xml.attribute("t");
        int style = xml.attribute("s").isEmpty() ? 0 : Integer.parseInt(xml.attribute("s"));
        String value = xml.text();
        // A formula may well give empty text, but then it has that type and a value.
        boolean absent = value.isEmpty() && !(type.equals("str") && xml.sawValue());
        if (xml.sawFormula() && (absent || (zeroIsUnsaved && value.equals("0")))) {
            return UNSAVED;
        } else if (value.isEmpty()) {
            return value;
        } else if (type.equals("s")) {
            return strings.get(Integer.parseInt(value));
        }
        boolean time = (type.isEmpty() || type.equals("n"))
                && style < styles.size()
                && styles.get(style) != NumberStyle.NUMBER;
        return time ? styles.get(style).text(Double.parseDouble(value), from1904) : value;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
