package org.switchid.io.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.switchid.data.internal.OptionalLibrary;
import org.switchid.io.internal.declared.Arff;
import org.switchid.io.internal.declared.JsonRecords;
import org.switchid.io.internal.declared.NumpyArray;
import org.switchid.io.internal.mat.Mat4File;
import org.switchid.io.internal.mat.Mat5File;
import org.switchid.io.internal.mat.Mat73File;
import org.switchid.io.internal.parquet.ParquetTable;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.TableRows;
import org.switchid.io.internal.text.TextGrid;
import org.switchid.io.internal.xls.OldWorkbook;
import org.switchid.io.internal.xlsx.Workbook;

/** The formats that are read, each known by a file's first bytes. */
enum Format {
    TEXT,
    XLSX,
    XLS,
    MAT_4,
    MAT_5,
    MAT_7_3,
    PARQUET,
    JSON,
    ARFF,
    NUMPY;
    private static final int HEAD_BYTES = 512;

    /** Refuses a file of a known format that is not read. */
    static Format of(String name, Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(HEAD_BYTES);
        }
        String head = new String(bytes, StandardCharsets.ISO_8859_1);
        ForeignFormats.refuse(name, head);
        if (head.startsWith("PK\3\4")) {
            return XLSX;
        } else if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            return XLS;
        } else if (head.startsWith("MATLAB 7.3 MAT") || head.startsWith("\0\2IM", 124)) {
            return MAT_7_3;
        } else if (head.startsWith("MATLAB 5.0 MAT")
                || head.startsWith("\0\1IM", 124)
                || head.startsWith("\1\0MI", 124)) {
            return MAT_5;
        } else if (head.startsWith("PAR1") && head.indexOf(0) >= 0) {
            // Text may begin with a column of that name, but holds no zero byte.
            return PARQUET;
        }
        if (NumpyArray.begins(head) || Mat4File.begins(bytes)) {
            return NumpyArray.begins(head) ? NUMPY : MAT_4;
        }
        return JsonRecords.begins(head)
                ? JSON
                : StringUtils.containsAny(head, '%', '@') && Arff.begins(name, file) ? ARFF : TEXT;
    }

    TableRows rows(String name, Path file, Dialect dialect, List<String> wanted) throws IOException {
        return switch (this) {
            case TEXT -> TextGrid.rows(name, file, dialect, wanted);
            case JSON -> JsonRecords.rows(name, file);
            case ARFF -> Arff.rows(name, file, dialect);
            case NUMPY -> NumpyArray.rows(name, file);
            case XLSX -> Workbook.rows(name, file, dialect, wanted);
            case MAT_4 -> Mat4File.rows(name, file, wanted);
            case MAT_5 -> Mat5File.rows(name, file, wanted);
            case XLS -> {
                OptionalLibrary.POI.require(name + " is an Excel 97-2003 workbook: to read it");
                yield OldWorkbook.rows(name, file, dialect, wanted);
            }
            case MAT_7_3 -> {
                OptionalLibrary.JHDF.require(name + " is a MATLAB 7.3 file: to read it");
                yield Mat73File.rows(name, file, wanted);
            }
            case PARQUET -> {
                OptionalLibrary.PARQUET.require(name + " is a Parquet file: to read it");
                yield ParquetTable.rows(name, file, wanted);
            }
        };
    }
}
