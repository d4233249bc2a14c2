package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

class KeptColumnsTest {
    private static final RecordingReader READER = RecordingReader.inputs("u").outputs("y");
    private static final String LONG_FORM = """
            day,clock,tag,value,quality
            2024-01-31,10:00:00,u,1,good
            2024-01-31,10:00:00,y,10,good
            2024-01-31,10:00:05,batch,A7,manual
            2024-01-31,10:00:10,u,2,poor
            2024-01-31,10:00:10,y,20,poor
            2024-01-31,10:00:20,u,3,good
            2024-01-31,10:00:20,y,40,good
            2024-01-31,10:00:30,u,4,good
            2024-01-31,10:00:30,y,50,good
            """;

    @TempDir
    private Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("log.csv"), text);
    }

    @Test
    void cellsStayAsTheFileWroteThemInTheOrderAsked() throws IOException {
        Recording read = READER.keeping("NOTE", "y", "1", "note")
                .read(file("id;u;y;note\n007;1,5;2,50;a, b\n008;2,5;NA;\n009;3,5;1e1;=A1\n"));
        assertThat(read.kept())
                .containsExactly(
                        entry("note", List.of("a, b", "", "=A1")),
                        entry("y", List.of("2,50", "NA", "1e1")),
                        entry("id", List.of("007", "008", "009")));
        assertThat(read.slice(1, 3).withoutModes().kept().get("id")).containsExactly("008", "009");
    }

    @Test
    void eachSequenceHasItsOwnRows() throws IOException {
        Path file = file("run,t,u,y\na,0.0,1,1\na,1.0,2,2\nb,0.00,3,3\nb,1.00,4,4\n");
        Recording second = READER.sequence("run")
                .time("t")
                .keeping("run", "t")
                .readAll(List.of(file))
                .recordings()
                .get(1);
        assertThat(second.kept()).containsExactly(entry("run", List.of("b", "b")), entry("t", List.of("0.00", "1.00")));
        assertThat(second.times()).containsExactly("0.00", "1.00");
    }

    @Test
    void resamplingMovesTheTimeAndTheSignalsAndHoldsTheRest() throws IOException {
        Path file = file("t,u,y,other\n0,off,10,1.0\n2,on,20,3.0\n4,on,40,5.0\n");
        RecordingReader reader = READER.time("t").resample(1).keeping("t", "u", "y", "other");
        for (RecordingReader one : List.of(reader, reader.ignoringOutputs())) {
            assertThat(one.read(file).kept())
                    .containsExactly(
                            entry("t", List.of("0", "1", "2", "3", "4")),
                            entry("u", List.of("off", "off", "on", "on", "on")),
                            entry("y", List.of("10", "15", "20", "30", "40")),
                            entry("other", List.of("1.0", "1.0", "3.0", "3.0", "5.0")));
        }
    }

    @Test
    void aDateAndAClockAreResampledTogether() throws IOException {
        Path file = file("day,clock,u,y\n31.01.2024,23:59:50,1,1\n01.02.2024,00:00:10,2,2\n");
        assertThat(READER.time("day", "clock")
                        .resample(10)
                        .keeping("day", "clock")
                        .read(file)
                        .kept())
                .containsExactly(
                        entry("day", List.of("31.01.2024", "01.02.2024", "01.02.2024")),
                        entry("clock", List.of("23:59:50", "00:00:00", "00:00:10")));
    }

    @ParameterizedTest
    @CsvSource({
        "2024-01-31T23:59:59.500Z, 2024-02-01T00:00:00.500Z, 0.5, 2024-02-01T00:00:00.000Z",
        "1/31/2024 11:58 PM, 2/1/2024 12:04 AM, 180, 2/1/2024 12:01 AM",
        "2024-01-31 10:00, 2024-01-31 10:01, 30, 2024-01-31 10:00:30"
    })
    void aResampledStampHasTheFilesFormWhereThatIsFineEnough(String first, String last, double step, String between)
            throws IOException {
        Path file = file("t,u,y\n" + first + ",1,1\n" + last + ",2,2\n");
        assertThat(READER.time("t").resample(step).read(file).times()).containsExactly(first, between, last);
    }

    @Test
    void inLongFormAKeptTagAddsNoRows() throws IOException {
        RecordingReader reader =
                READER.time("day", "clock").pivot(List.of("tag"), "value").keeping("clock", "batch", "quality", "y");
        assertThat(reader.read(file(LONG_FORM)).kept())
                .containsExactly(
                        entry("clock", List.of("10:00:00", "10:00:10", "10:00:20", "10:00:30")),
                        entry("batch", List.of("", "A7", "A7", "A7")),
                        entry("quality", List.of("good", "poor", "good", "good")),
                        entry("y", List.of("10", "20", "40", "50")));
        assertThat(reader.resample(15).read(file(LONG_FORM)).kept())
                .contains(
                        entry("clock", List.of("10:00:00", "10:00:15", "10:00:30")),
                        entry("y", List.of("10", "30", "50")));
    }

    @ParameterizedTest
    @EnumSource
    void aWorkbookGivesItsText(Workbooks kind) throws IOException {
        List<List<Object>> rows = List.of(List.of("u", "y", "note"), List.of(1, 2, "start"), List.of(2, 3, "stop"));
        Path file = Files.write(folder.resolve("book"), kind.write(rows, "General"));
        assertThat(READER.keeping("note").read(file).kept().get("note")).containsExactly("start", "stop");
    }

    @Test
    void parquetGivesAColumnThatIsNoSignal() throws IOException {
        double[][] columns = {{1, 2}, {3, 4}, {5.5, Double.NaN}};
        Path file = Files.write(folder.resolve("table"), ParquetFiles.write(List.of("u", "y", "z"), columns, 2));
        assertThat(READER.keeping("z").read(file).kept().get("z")).containsExactly("5.5", "");
    }

    @Test
    void matlabGivesACellArrayOfText() throws IOException {
        Matrix values = Mat5.newMatrix(2, 1);
        Cell notes = Mat5.newCell(2, 1).set(0, Mat5.newString("start")).set(1, Mat5.newString("stop"));
        Path file = folder.resolve("run.mat");
        Mat5.writeToFile(
                Mat5.newMatFile().addArray("u", values).addArray("y", values).addArray("note", notes), file.toFile());
        assertThat(READER.keeping("note").read(file).kept().get("note")).containsExactly("start", "stop");
    }

    @Test
    void anUnknownColumnIsRefused() throws IOException {
        Path file = file("u,y\n1,2\n3,4\n");
        assertThatThrownBy(() -> READER.keeping("stamp").read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no column 'stamp'");
    }
}
