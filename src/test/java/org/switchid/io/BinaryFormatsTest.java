package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.io.internal.modelfile.Archive;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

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
        assertThatThrownBy(() -> READER.read(file)).hasMessageContainingAll("Info", "Data", "--sheet");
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
}
