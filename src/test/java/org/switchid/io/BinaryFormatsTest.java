package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.io.internal.modelfile.Archive;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

class BinaryFormatsTest {
    private static final RecordingReader READER = RecordingReader.inputs("u").outputs("y");
    private static final String TABLE = """
            <row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>y</t></is></c></row>
            <row r="3"><c r="B3" s="1"><v>45000.5</v></c><c><v>1.234</v></c><c><f>1+1</f><v>2</v></c></row>
            <row r="4"><c r="B4" s="1"><v>45000.75</v></c><c><v>3</v></c></row>
            """;

    @TempDir
    Path folder;

    private Path workbook(String firstSheet, String secondSheet) throws IOException {
        Map<String, byte[]> parts = new TreeMap<>();
        Map.of(
                        "workbook.xml",
                                "<sheets xmlns:r='r'><sheet name='Info' r:id='a'/><sheet name='Data' r:id='b'/></sheets>",
                        "_rels/workbook.xml.rels", """
                        <Relationships>
                        <Relationship Id='a' Type='/worksheet' Target='a.xml'/>
                        <Relationship Id='b' Type='/worksheet' Target='/xl/b.xml'/>
                        <Relationship Id='c' Type='/sharedStrings' Target='strings.xml'/>
                        <Relationship Id='d' Type='/styles' Target='styles.xml'/>
                        </Relationships>""",
                        "strings.xml", "<sst><si><r><t>ti</t></r><r><t>me</t></r></si><si><t>u</t></si></sst>",
                        "styles.xml", "<cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs>",
                        "a.xml", "<sheetData>" + firstSheet + "</sheetData>",
                        "b.xml", "<sheetData>" + secondSheet + "</sheetData>")
                .forEach((name, xml) -> parts.put("xl/" + name, xml.getBytes(StandardCharsets.UTF_8)));
        return Files.write(folder.resolve("book.dat"), Archive.pack(parts));
    }

    @Test
    void theSheetWithTheColumnsIsRead() throws IOException {
        Recording read = READER.time("time").read(workbook("<row><c><v>7</v></c></row>", TABLE));
        assertThat(read.inputColumn(0)).containsExactly(1.234, 3);
        assertThat(read.output(0, 0)).isEqualTo(2);
        assertThat(read.output(1, 0)).isNaN();
        assertThat(read.step()).hasValue(21_600);
    }

    @Test
    void twoSheetsWithTheColumnsNeedAChoice() throws IOException {
        Path file = workbook(TABLE, TABLE.replace("1.234", "5"));
        assertThatThrownBy(() -> READER.read(file)).hasMessageContainingAll("Info", "Data", "TableFormat.sheet");
        assertThat(READER.format(TableFormat.detected().sheet("data"))
                        .read(file)
                        .inputColumn(0))
                .containsExactly(5, 3);
    }

    @Test
    void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
        Path file = workbook("", TABLE);
        byte[] bytes = Files.readAllBytes(file);
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, Integer.MAX_VALUE);
        Files.write(file, bytes);
        assertThatThrownBy(() -> READER.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 1024 MB");
    }

    private static Matrix matrix(int rows, int columns, double... values) {
        Matrix matrix = Mat5.newMatrix(rows, columns);
        IntStream.range(0, values.length).forEach(i -> matrix.setDouble(i, values[i]));
        return matrix;
    }

    private Path matlab() throws IOException {
        Path file = folder.resolve("run.mat");
        Mat5.writeToFile(
                Mat5.newMatFile()
                        .addArray("u", matrix(1, 3, 1, 2, 3))
                        .addArray("gain", matrix(1, 1, 9))
                        .addArray("x", matrix(3, 2, 0, 0, 0, 4, 5, 6))
                        .addArray("run", Mat5.newStruct().set("y", matrix(3, 1, 7, 8, 9))),
                file.toFile());
        return file;
    }

    @Test
    void matlabVectorsMatricesAndFieldsAreColumns() throws IOException {
        Path file = matlab();
        assertThat(RecordingReader.inputs("u", "x(:,2)", "run.y")
                        .outputs("x(:,1)")
                        .read(file)
                        .inputs(1))
                .containsExactly(2, 5, 8);
        assertThat(READER.read(file).outputColumn(0)).containsExactly(7, 8, 9);
        assertThatThrownBy(() -> READER.outputs("gain").read(file)).hasMessageContaining("'gain' has 1");
    }

    @Test
    void aMatlabArrayIsNotAllocatedOnItsWord() throws IOException {
        Path file = matlab();
        byte[] bytes = Files.readAllBytes(file);
        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).putInt(132, Integer.MAX_VALUE);
        Files.write(file, bytes);
        assertThatThrownBy(() -> READER.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("damaged");
    }

    private Path write(MatFile variables) throws IOException {
        Path file = folder.resolve("run.mat");
        Mat5.writeToFile(variables, file.toFile());
        return file;
    }

    @Test
    void aLongArrayOfStructuresGivesARowForEachElement() throws IOException {
        Struct log = Mat5.newStruct(1, 3);
        for (int i = 0; i < 3; i++) {
            log.set("t", i, matrix(1, 1, i))
                    .set("at", i, matrix(1, 2, 10 + i, 20 + i))
                    .set("imu", i, Mat5.newStruct().set("x", matrix(1, 1, -i - 1)));
        }
        assertThat(Tables.text(write(Mat5.newMatFile().addArray("log", log)), "log.t", "log.at(2)", "log.imu.x"))
                .containsExactly("0.0 20.0 -1.0", "1.0 21.0 -2.0", "2.0 22.0 -3.0");
    }

    @Test
    void aSingleStructureIsItsOwnFirstElement() throws IOException {
        assertThat(Tables.text(matlab(), "run(1).y")).containsExactly("7.0", "8.0", "9.0");
    }

    /** A big-endian file of version 5 with one array: its class, and then these words. */
    private Path bigEndian(int kind, int bytesOfZeros, int... words) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(152 + 4 * words.length + bytesOfZeros);
        file.put("%-124s\1\0MI".formatted("MATLAB 5.0 MAT-file").getBytes(StandardCharsets.US_ASCII));
        file.putLong(116, 0);
        file.asIntBuffer()
                .put(new int[] {14, file.capacity() - 136, 6, 8, kind, 0})
                .put(words);
        return Files.write(folder.resolve("sparc.mat"), file.array());
    }

    @Test
    void bigEndianTextIsNotSwapped() throws IOException {
        Path file = bigEndian(4, 0, 5, 8, 2, 2, 0x10001, 's' << 24, 4, 8, 'o' << 16 | 'u', 'n' << 16 | 'p');
        assertThat(Tables.text(file, "s")).containsExactly("on", "up");
    }

    @Test
    void tooManyCellsAreRefusedByTheLimit() throws IOException {
        Path file = bigEndian(1, 8_000_008, 5, 8, 1_000_001, 1, 0x10001, 'c' << 24);
        assertThatThrownBy(() -> Tables.text(file)).hasMessageContaining("limit of 1,000,000 arrays and cells");
    }

    @Test
    void aMatlabTableIsRefusedByName() throws IOException {
        // The name, "MCOS" and the class, then a reference: six integers, of which the first is a signature.
        Path file = bigEndian(
                17,
                0,
                0x10001,
                'T' << 24,
                0x40001,
                0x4d434f53,
                1,
                5,
                0x7461626c,
                'e' << 24,
                14,
                72,
                6,
                8,
                13,
                0,
                5,
                8,
                6,
                1,
                1,
                0,
                6,
                24,
                0xdd000000,
                2,
                1,
                1,
                1,
                1);
        assertThatThrownBy(() -> Tables.text(file, "T.u"))
                .hasMessageContainingAll("'T' is a MATLAB table object", "writetable");
    }

    @Test
    void escapesInFormulasDoNotCountAgainstTheXmlLimitsOfNewerJdks() throws IOException {
        Path file = workbook("", TABLE.replace("1+1", "1&gt;".repeat(120_000)));
        List<String> limits = List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
        limits.forEach(limit -> System.setProperty(limit, "100000"));
        try {
            assertThat(READER.read(file).output(0, 0)).isEqualTo(2);
        } finally {
            limits.forEach(System::clearProperty);
        }
    }

    @Test
    void aSheetsOwnEntitiesAreNotExpanded() throws IOException {
        Path file = Files.write(
                folder.resolve("entity.xlsx"),
                Workbooks.xlsx(
                        "<!DOCTYPE sheetData [<!ENTITY e '5'>]><sheetData><row><c><v>&e;</v></c></row></sheetData>",
                        "",
                        ""));
        assertThatThrownBy(() -> Tables.text(file)).hasMessageContaining("damaged");
    }

    @ParameterizedTest
    @CsvSource({
        "5444536d0e00000069120000, npTDMS",
        "4d44462020202020342e3130, asammdf",
        "556e46696e4d4620342e3131, asammdf",
        "894844460d0a1a0a, HDF5",
        "4152524f57310000, Feather",
        "0900040002001000, early Excel"
    })
    void otherFormatsAreKnownAndTheWayToConvertIsNamed(String head, String advice) throws IOException {
        Path file = Files.write(folder.resolve("log.csv"), HexFormat.of().parseHex(head));
        assertThatThrownBy(() -> READER.read(file)).hasMessageContaining(advice);
    }

    @Test
    void anOpenDocumentSpreadsheetIsKnown() throws IOException {
        byte[] type = "application/vnd.oasis.opendocument.spreadsheet".getBytes(StandardCharsets.US_ASCII);
        Path file =
                Files.write(folder.resolve("log.xlsx"), Archive.pack(Map.of("mimetype", type, "content.xml", type)));
        assertThatThrownBy(() -> READER.read(file)).hasMessageContainingAll("ODS", "--convert-to xlsx");
    }

    @ParameterizedTest
    @ValueSource(strings = {"PAR1", "PARENT", "MDF", "TDSm"})
    void textThatBeginsLikeASignatureIsText(String first) throws IOException {
        Path file = Files.writeString(folder.resolve("log.csv"), first + ",u,y\n1,2,3\n4,5,6\n");
        assertThat(READER.read(file).outputColumn(0)).containsExactly(3, 6);
    }

    @ParameterizedTest
    @CsvSource({"Book, Excel 5 or 95", "EncryptedPackage, password", "WordDocument, no workbook"})
    void otherOfficeFilesAreRefusedByTheirKind(String stream, String cause) throws IOException {
        Path file = folder.resolve("log.xls");
        try (POIFSFileSystem office = new POIFSFileSystem();
                OutputStream out = Files.newOutputStream(file)) {
            office.createDocument(new ByteArrayInputStream(new byte[8]), stream);
            office.writeFilesystem(out);
        }
        assertThatThrownBy(() -> READER.read(file)).hasMessageContaining(cause);
    }
}
