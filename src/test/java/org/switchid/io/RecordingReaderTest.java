package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.datavec.api.records.reader.RecordReader;
import org.datavec.api.records.reader.impl.collection.CollectionRecordReader;
import org.datavec.api.records.reader.impl.collection.CollectionSequenceRecordReader;
import org.datavec.api.transform.MathOp;
import org.datavec.api.transform.TransformProcess;
import org.datavec.api.transform.schema.Schema;
import org.datavec.api.writable.Writable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;

class RecordingReaderTest {
    private static final RecordingReader READER = RecordingReader.inputs("u").outputs("y");

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    /** A file with a line end for each tilde. */
    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "data", ".csv"), text.replace('~', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\ufeff U , Y ~1,2.5~3,4",
                "sep=;~u;y~1;2,500~3;4,000",
                "u,7~y,8~~u,y,~[A],[V],~1,2.5,~u,y,~3,4,~End of test",
                "cycle,energy~,step,kind,ah~,,n,u,y~1,9,1,2,3~,,1,1,2.5~,2,rest,7~,,2,3,4~,,,,",
                "note,u,y~\"two~lines, \"\"quoted\"\"\",1,2.5~fine,3,4",
                "Remark,\"never closed~u,y~1,2.5~3,4",
                "%  u    y~   1  2.5~% paused 3 s~   3    4",
                "step time  u  y~0  1  2.5~1  3  4",
                "u,y,100~1,2.5,0~3,4,0"
            })
    void theTableIsFoundAmongWhatSurroundsIt(String text) throws IOException {
        Recording read = READER.read(file(text));
        assertThat(read.inputColumn(0)).containsExactly(1, 3);
        assertThat(read.outputColumn(0)).containsExactly(2.5, 4);
    }

    @Test
    void aLongPreambleAndSummariesAreSkippedAndCounted() throws IOException {
        Recording read =
                READER.onNote(notes::add).read(file("u,y,7~" + "gain,2~".repeat(1999) + "u,y~1,2~Mean,2~~3,4"));
        assertThat(read.outputColumn(0)).containsExactly(2, 4);
        assertThat(String.join("\n", notes)).contains("2000 lines", "at line 2003", "1 empty row");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "u,y~1,2~,3|line 3, column 'u': the input is missing; RecordingReader.fill",
                "u,y~1,2~-inf,3|line 3, column 'u': the input is infinite; RecordingReader.fill",
                "u,y~1,2~1,1e999|line 3, column 'y': the output is infinite",
                "u,y~1,2~2,3f|'3f' is not a number",
                "u\ty~1,234\t2|TableFormat.decimalMark",
                "u;y~1,5;1.234|TableFormat.decimalMark",
                "u,y~1,2~1,2,5|line 3 has 3 cells",
                "u y z~1 2 3~1 3|line 3 has 2 cells",
                "u,y,y~1,2,3|2 columns named 'y'",
                "u,y~1,2~y,u~2,1|line 3 repeats the header in another order",
                "u,volts~1,2|no column 'y'",
                "u,y|no rows"
            })
    void whatCouldBeMisreadIsRefusedWithItsPlace(String text, String message) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> READER.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(file.toString(), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1251", "KOI8-R"})
    void aGivenEncodingIsUsedAndAGuessedOneIsReported(String encoding) throws IOException {
        String name = "\u0442\u043e\u043a";
        Path file = Files.writeString(folder.resolve("old.csv"), name + ",y\n1,2", Charset.forName(encoding));
        RecordingReader.inputs().outputs("y").onNote(notes::add).read(file);
        assertThat(notes).singleElement().asString().contains("TableFormat.encoding");
        TableFormat format = TableFormat.detected().encoding(Charset.forName(encoding));
        assertThat(RecordingReader.inputs(name)
                        .outputs("y")
                        .format(format)
                        .read(file)
                        .input(0, 0))
                .isEqualTo(1);
    }

    @Test
    void aFormatSettlesWhatIsAmbiguous() throws IOException {
        Path file = file("u\ty~1,234\t2~\t~2\t3");
        RecordingReader thousands = READER.format(TableFormat.detected().decimalMark('.'));
        RecordingReader decimals = READER.fill(Fill.HOLD)
                .format(TableFormat.detected().decimalMark(',').keepingEmptyRows());
        assertThat(thousands.read(file).inputColumn(0)).containsExactly(1234, 2);
        assertThat(decimals.read(file).inputColumn(0)).containsExactly(1.234, 1.234, 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.5|0.75|0.25",
                "99:59:59.5|100:00:01|1.5",
                "23:59:58|00:00:03|5",
                "2024-03-31T01:59:00+01:00|2024-03-31T03:00:00+02:00|60",
                "1/31/2024 11:59:50 PM|2/1/2024 12:00:00 AM|10",
                "01/02/2024 10:00|01/02/2024 10:01|60",
                "01.02.2024|02.02.2024|86400",
                "30-Nov-23 23:00:00|01-Dec-23 01:00:00|7200"
            })
    void theStepComesFromNumbersClocksAndStamps(String first, String second, double step) throws IOException {
        assertThat(READER.time("t")
                        .read(file("t,u,y~" + first + ",1,2~" + second + ",1,2"))
                        .step())
                .hasValue(step);
    }

    @Test
    void datesWhoseOrderMattersNeedIt() throws IOException {
        Path file = file("t,u,y~01/02/2024,1,2~02/02/2024,1,2");
        assertThatThrownBy(() -> READER.time("t").read(file)).hasMessageContaining("TableFormat.dateOrder");
        assertThat(READER.time("t")
                        .format(TableFormat.detected().dateOrder(DateOrder.DMY))
                        .read(file)
                        .step())
                .hasValue(86_400);
    }

    @Test
    void unevenStepsAreReportedAndResamplingSplitsAtLongGaps() throws IOException {
        Path file = file("t,u,y~0,0,0~1,10,1~3,30,3~4,40,~100,5,5~101,6,6");
        READER.time("t").onNote(notes::add).read(file);
        assertThat(notes).singleElement().asString().contains("2 of 5", "up to 96", "RecordingReader.resample");
        List<Recording> parts =
                READER.time("t").resample(1).readAll(List.of(file)).recordings();
        assertThat(parts).extracting(Recording::rows).containsExactly(5, 2);
        assertThat(parts.get(0).inputColumn(0)).containsExactly(0, 10, 20, 30, 40);
        assertThat(parts.get(0).output(3, 0)).isEqualTo(3);
        assertThat(parts.get(0).output(4, 0)).isNaN();
    }

    @Test
    void fillingStaysWithinASequence() throws IOException {
        Path file = file("run,u,y~a,1,0~a,,0~a,3,0~a,inf,0~b,NA,0~b,9,0");
        Dataset data = READER.sequence("run").fill(Fill.LINEAR).readAll(List.of(file));
        assertThat(data.recordings()).extracting(Recording::rows).containsExactly(4, 2);
        assertThat(data.inputColumn(0)).containsExactly(1, 2, 3, 3, 9, 9);
    }

    @Test
    void wordsHaveOneNumberingAcrossFilesUnlessItIsGiven() throws IOException {
        Path first = file("u,y,m~1,2,rest~1,2,~1,2,REST");
        Recording read = READER.modes("m")
                .readAll(List.of(first, file("u,y,m~1,2,charge")))
                .recordings()
                .get(0);
        assertThat(read.modeNames()).containsExactly("charge", "rest");
        assertThat(read.modes()).containsExactly(1, -1, 1);
        assertThat(READER.modes("m")
                        .modeNames(List.of("x", "z", "Rest"))
                        .read(first)
                        .modes())
                .containsExactly(2, -1, 2);
        assertThatThrownBy(() -> READER.modes("m").modeNames(List.of("x")).read(first))
                .hasMessageContainingAll("line 2", "'rest'");
    }

    @Test
    void formulasAndRowsWithoutValuesReadBack() throws IOException {
        Columns columns = new Columns(List.of(), List.of("=1+1", "<b>x</b>"));
        Recording written =
                Recording.ofColumns(columns, new double[0][], new double[][] {{1, Double.NaN, 2}, {3, Double.NaN, 4}});
        Path file = folder.resolve("out.csv");
        CsvFile.write(written, file);
        assertThat(Files.readString(file)).startsWith("'=1+1,<b>x</b>\n");
        assertThat(Dataset.of(RecordingReader.of(columns).read(file)).hash())
                .isEqualTo(Dataset.of(written).hash());
    }

    @Test
    void dataVecReadersAndProcessesFeedADataSet() throws IOException {
        Schema schema = new Schema.Builder().addColumnsDouble("mA", "y").build();
        RecordingReader reader = READER.transformedBy(new TransformProcess.Builder(schema)
                .doubleMathOp("mA", MathOp.Divide, 1000)
                .renameColumn("mA", "u")
                .build());
        Path file = file("Log~y;mA~1;500,0~2;250,0");
        List<List<Writable>> rows;
        try (RecordReader records = TableFormat.detected().open(file, "mA", "y")) {
            rows = records.next(5);
            records.reset();
            assertThat(reader.readAll(records, schema).inputColumn(0)).containsExactly(0.5, 0.25);
        }
        assertThat(reader.read(file).inputColumn(0)).containsExactly(0.5, 0.25);
        assertThat(reader.readAll(new CollectionRecordReader(rows), schema).outputColumn(0))
                .containsExactly(1, 2);
        assertThat(reader.readAll(new CollectionSequenceRecordReader(List.of(rows, rows.subList(0, 1))), schema)
                        .recordings())
                .extracting(Recording::rows)
                .containsExactly(2, 1);
    }

    @Test
    void aFilePastALimitIsRefused() throws IOException {
        Map<String, String> texts =
                Map.of("characters", "u,y~" + "1".repeat(2 << 20), "columns", "u,y" + ",z".repeat(20_000));
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Path file = file(text.getValue());
            assertThatThrownBy(() -> READER.read(file))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("limit", text.getKey());
        }
        Path file = file("t,u,y~0,1,1~1,1,1");
        assertThatThrownBy(() -> READER.time("t").resample(1e-12).read(file))
                .hasMessageContainingAll("limit", "RecordingReader.resample");
    }
}
