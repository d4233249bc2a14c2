package org.switchid.io.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.switchid.data.internal.Checks;

/** The formats that are known but not read, each with a way to convert it. */
final class ForeignFormats {
    private record Foreign(Pattern head, String advice) {
        Foreign(String head, String advice) {
            this(Pattern.compile(head, Pattern.DOTALL), advice);
        }
    }

    private static final String ODS =
            "an OpenDocument spreadsheet (ODS): save it as XLSX or CSV," + " as with soffice --convert-to xlsx FILE";

    private static final List<Foreign> KNOWN = List.of(
            new Foreign(
                    "TDS[mh].\\x00\\x00\\x00",
                    "a LabVIEW TDMS file: convert it to CSV, as with Python's npTDMS:"
                            + " TdmsFile.read(FILE).as_dataframe().to_csv('log.csv')"),
            new Foreign(
                    "(MDF {5}|UnFinMF )\\d\\.\\d",
                    "an ASAM MDF file: convert it to CSV, as with Python's asammdf:"
                            + " MDF(FILE).to_dataframe().to_csv('log.csv')"),
            new Foreign("<\\?xml.*<office:document\\s", ODS),
            new Foreign(
                    "\\x89HDF\\r\\n",
                    "an HDF5 file, but not MATLAB's: export its columns as CSV or Parquet, as with Python's h5py"),
            new Foreign(
                    "\"TOB[123]\",",
                    "a Campbell Scientific binary table: convert it to TOA5 text, as with CardConvert or camp2ascii"),
            new Foreign("Octave-1-[LB]", "in Octave's own binary format: save it with -v7"),
            new Foreign(
                    "ARROW1\\x00\\x00",
                    "an Arrow (Feather) file: convert it, as with pandas.read_feather(FILE).to_parquet('log.parquet')"),
            new Foreign("PARE.*\\x00", "an encrypted Parquet file: write it again without encryption"),
            new Foreign(
                    "\\x09[\\x00\\x02\\x04\\x08][\\x04\\x06\\x08\\x10]\\x00..\\x10\\x00",
                    "a bare sheet in an early Excel format: save it as XLSX or CSV"));

    private ForeignFormats() {}

    /** Takes a file's first bytes, one to a character. */
    static void refuse(String name, String head) {
        for (Foreign format : KNOWN) {
            Checks.require(!format.head().matcher(head).lookingAt(), "%s is %s", name, format.advice());
        }
    }

    static void refuseZip(String name, ZipFile zip) throws IOException {
        Checks.require(
                zip.getEntry("xl/workbook.bin") == null,
                "%s is a binary Excel workbook (XLSB): save it as XLSX or CSV",
                name);
        Checks.require(
                zip.size() < 2
                        || !zip.stream().allMatch(entry -> entry.getName().endsWith(".npy")),
                "%s holds several NumPy arrays: save one, as with numpy.save('log.npy', numpy.column_stack([u, y]))",
                name);
        ZipEntry type = zip.getEntry("mimetype");
        if (type != null) {
            try (InputStream in = zip.getInputStream(type)) {
                String text = new String(in.readNBytes(100), StandardCharsets.ISO_8859_1);
                Checks.require(!text.contains("opendocument.spreadsheet"), "%s is %s", name, ODS);
            }
        }
    }
}
