package org.switchid.io.internal.source;

import java.util.List;
import org.switchid.data.BadInputException;

/** What a format needs that the runnable jar has, and the library's users must add. */
enum OptionalLibrary {
    POI("an Excel 97-2003 workbook", "org.apache.poi:poi:5.5.1", "org.apache.poi.hssf.record.Record"),
    JHDF("a MATLAB 7.3 file", "io.jhdf:jhdf:0.11.0", "io.jhdf.HdfFile"),
    PARQUET(
            "a Parquet file",
            "org.apache.parquet:parquet-column:1.18.2, org.apache.parquet:parquet-format-structures:1.18.2"
                    + " and io.airlift:aircompressor:2.0.3",
            "org.apache.parquet.column.ColumnReader",
            "org.apache.parquet.format.FileMetaData",
            "io.airlift.compress.Decompressor");

    private final String format;
    private final String coordinates;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> classes;

    OptionalLibrary(String format, String coordinates, String... classes) {
        this.format = format;
        this.coordinates = coordinates;
        this.classes = List.of(classes);
    }

    void require(String file) {
        try {
            for (String type : classes) {
                Class.forName(type, false, OptionalLibrary.class.getClassLoader());
            }
        } catch (ClassNotFoundException | LinkageError e) {
            throw new BadInputException(
                    file + " is " + format + ": to read it, add " + coordinates + " to your dependencies", e);
        }
    }
}
