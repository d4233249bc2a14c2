package org.switchid.io.internal.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.Layout;
import org.switchid.io.internal.table.TableCandidate;
import org.switchid.io.internal.table.TableLocator;
import org.switchid.io.internal.table.TableRows;

/** An XLSX file: its sheets, and the strings and date styles that their cells refer to. */
public final class Workbook {
    public static final String INDEX = "xl/workbook.xml";

    private static final int MOST_SHEETS = 1000;
    private static final int MOST_STYLES = 100_000;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]");

    private final String name;
    private final ZipFile zip;
    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private LocalDateTime epoch = LocalDateTime.of(1899, 12, 30, 0, 0);

    private Workbook(String name, ZipFile zip) throws IOException {
        this.name = name;
        this.zip = zip;
        Limits.checkUnpacked(
                name, (long) zip.stream().mapToDouble(ZipEntry::getSize).sum(), Limits.UNPACKED_BYTES);
        Map<String, String> parts = new HashMap<>();
        try (XmlPart xml = new XmlPart(zip, "xl/_rels/workbook.xml.rels")) {
            for (int count = 1; xml.find("Relationship", ""); count++) {
                Limits.check(name, count, MOST_SHEETS, "sheets");
                String target = StringUtils.left(xml.attribute("Target"), 1000);
                String path = target.startsWith("/") ? target.substring(1) : "xl/" + target;
                switch (StringUtils.substringAfterLast(xml.attribute("Type"), '/')) {
                    case "worksheet" -> parts.put(xml.attribute("Id"), path);
                    case "sharedStrings" -> readStrings(path);
                    case "styles" -> readStyles(path);
                    default -> {}
                }
            }
        }
        try (XmlPart xml = new XmlPart(zip, INDEX)) {
            if (xml.find("workbookPr", "") && xml.attribute("date1904").matches("1|true")) {
                epoch = LocalDateTime.of(1904, 1, 1, 0, 0);
            }
        }
        try (XmlPart xml = new XmlPart(zip, INDEX)) {
            while (xml.find("sheet", "sheets")) {
                String path = parts.remove(xml.attribute("id"));
                if (path != null) {
                    sheets.put(Cells.shown(xml.attribute("name")), path);
                }
            }
        }
    }

    /** The rows of the sheet that holds the wanted columns, or else of the one with the best table. */
    public static TableRows rows(String name, Path file, Dialect dialect, List<String> wanted) throws IOException {
        ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        try {
            return new Workbook(name, zip).rows(dialect, wanted);
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    private TableRows rows(Dialect dialect, List<String> wanted) throws IOException {
        List<String> holding = new ArrayList<>();
        String chosen = "";
        TableCandidate best = TableCandidate.empty();
        for (String sheet : sheetsToSearch(dialect.sheet)) {
            TableLocator locator = new TableLocator(dialect, wanted, false);
            try (Grid grid = grid(sheet, () -> {})) {
                for (List<String> row = grid.next(); row != null && !locator.hasSeenEnough(); row = grid.next()) {
                    locator.see(row, grid.line());
                }
            }
            TableCandidate candidate = locator.best();
            boolean byNumber = !wanted.isEmpty() && wanted.stream().allMatch(Names::isNumber);
            if (!candidate.isEmpty() && (candidate.isNamed() || byNumber)) {
                holding.add(sheet);
            }
            if (TableCandidate.MERIT.compare(candidate, best) > 0) {
                best = candidate;
                chosen = sheet;
            }
        }
        Checks.require(
                holding.size() < 2, "%s has the columns on the sheets %s: choose one with --sheet", name, holding);
        Layout layout = Layout.of(name, best, dialect, Layout.BINARY);
        TableRows rows = new TableRows(name, grid(chosen, zip), layout, "row");
        rows.facts().put("format", "XLSX");
        rows.facts().put("sheet", chosen);
        rows.facts().put("sheets", List.copyOf(sheets.keySet()));
        return rows;
    }

    private List<String> sheetsToSearch(@Nullable String given) {
        List<String> all = List.copyOf(sheets.keySet());
        if (given == null) {
            return all;
        }
        int index = all.stream().map(Names::key).toList().indexOf(Names.key(given));
        index = index < 0 && Names.isNumber(given) ? Integer.parseInt(given.strip()) - 1 : index;
        Checks.require(
                index >= 0 && index < all.size(), "%s has no sheet '%s'; --sheet takes one of %s", name, given, all);
        return List.of(all.get(index));
    }

    private Grid grid(String sheet, Closeable owned) throws IOException {
        return new SheetGrid(name, this, new XmlPart(zip, Objects.requireNonNull(sheets.get(sheet))), owned);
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
        // The built-in date and time formats of ECMA-376.
        Set<String> dates =
                new HashSet<>(List.of("14", "15", "16", "17", "18", "19", "20", "21", "22", "45", "46", "47"));
        try (XmlPart xml = new XmlPart(zip, path)) {
            while (xml.find("numFmt", "numFmts") && dates.size() < MOST_STYLES) {
                String code = LITERALS.matcher(StringUtils.left(xml.attribute("formatCode"), 255))
                        .replaceAll("");
                if (StringUtils.containsAny(code, "ydhsYDHS")) {
                    dates.add(StringUtils.left(xml.attribute("numFmtId"), 10));
                }
            }
        }
        try (XmlPart xml = new XmlPart(zip, path)) {
            if (xml.find("cellXfs", "")) {
                for (int style = 0; xml.find("xf", "cellXfs"); style++) {
                    dateStyles.set(style, dates.contains(xml.attribute("numFmtId")));
                }
            }
        }
    }

    /** A cell's text, from its type, style and stored value. A date becomes an ISO stamp. */
    String text(String type, String style, String value) {
        if (value.isEmpty()) {
            return value;
        } else if (type.equals("s")) {
            return strings.get(Integer.parseInt(value));
        } else if ((type.isEmpty() || type.equals("n"))
                && !style.isEmpty()
                && dateStyles.get(Integer.parseInt(style))) {
            long millis = Math.round(Double.parseDouble(value) * 86_400_000);
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(epoch.plus(Duration.ofMillis(millis)));
        }
        return value;
    }
}
