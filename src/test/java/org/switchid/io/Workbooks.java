package org.switchid.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.switchid.io.internal.modelfile.Archive;

/** Writes one sheet as either kind of workbook. A cell is a number, NaN for none, text, or a formula after "=". */
enum Workbooks {
    XLSX,
    XLS;

    /** The first column has this format: the number of a built-in one, or a code. */
    byte[] write(List<List<Object>> rows, String format) throws IOException {
        return this == XLS ? xls(rows, format) : xlsx(sheetXml(rows), stylesXml(format), "");
    }

    static byte[] xlsx(String sheet, String styles, String settings) throws IOException {
        Map<String, byte[]> parts = new TreeMap<>();
        Map.of(
                        "workbook.xml",
                        "<workbook xmlns:r='r'><sheets><sheet name='Data' r:id='a'/></sheets>" + settings
                                + "</workbook>",
                        "_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='a' Type='/worksheet' Target='a.xml'/>"
                                + "<Relationship Id='b' Type='/styles' Target='styles.xml'/></Relationships>",
                        "styles.xml",
                        "<styleSheet>" + styles + "</styleSheet>",
                        "a.xml",
                        sheet)
                .forEach((name, xml) -> parts.put("xl/" + name, xml.getBytes(StandardCharsets.UTF_8)));
        return Archive.pack(parts);
    }

    private static String stylesXml(String format) {
        return "<numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts><cellXfs><xf/><xf numFmtId='%s'/></cellXfs>"
                .formatted(format, format.matches("\\d+") ? format : "164");
    }

    private static String sheetXml(List<List<Object>> rows) {
        StringBuilder xml = new StringBuilder("<sheetData>");
        for (List<Object> row : rows) {
            xml.append("<row>");
            for (int column = 0; column < row.size(); column++) {
                xml.append(cellXml(row.get(column), column == 0 ? 1 : 0));
            }
            xml.append("</row>");
        }
        return xml + "</sheetData>";
    }

    private static String cellXml(Object cell, int style) {
        if (cell instanceof String text) {
            return text.startsWith("=")
                    ? "<c><f>" + text.substring(1) + "</f><v/></c>"
                    : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
        }
        return cell.equals(Double.NaN) ? "<c/>" : "<c s='" + style + "'><v>" + cell + "</v></c>";
    }

    private static byte[] xls(List<List<Object>> rows, String format) throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            CellStyle style = book.createCellStyle();
            style.setDataFormat(
                    format.matches("\\d+")
                            ? Short.parseShort(format)
                            : book.createDataFormat().getFormat(format));
            Sheet sheet = book.createSheet("Data");
            for (int line = 0; line < rows.size(); line++) {
                Row row = sheet.createRow(line);
                for (int column = 0; column < rows.get(line).size(); column++) {
                    set(row.createCell(column), rows.get(line).get(column));
                }
                if (row.getCell(0) != null) {
                    row.getCell(0).setCellStyle(style);
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            return bytes.toByteArray();
        }
    }

    private static void set(Cell cell, Object value) {
        if (value instanceof String text && text.startsWith("=")) {
            cell.setCellFormula(text.substring(1));
        } else if (value instanceof String text) {
            cell.setCellValue(text);
        } else if (!value.equals(Double.NaN)) {
            cell.setCellValue(((Number) value).doubleValue());
        }
    }
}
