package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.datavec.api.transform.MathOp;
import org.datavec.api.transform.TransformProcess;
import org.datavec.api.transform.schema.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;

class AwkwardTablesTest {
    private static final double NAN = Double.NaN;

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final RecordingReader reader =
            RecordingReader.inputs("u").outputs("y").onNote(notes::add);

    /** A file with a line end for each tilde. */
    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "data", ".csv"), text.replace('~', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Channel,u,y~Probe =,10,1~Zero =,0.5,2~Coupling =,DC,AC~Time (s),Level (V),Level (V)~0,1,2.5~1,3,4",
                "Name,u,y~Range,10,1~Tare,7,7~0,1,2.5~1,3,4",
                "Name,u,y~Alpha,10,1~Beta,7,7~Gamma,1,1~s,V,V~0,1,2.5~1,3,4",
                "Name,u,y~Gain:,10,1~,1,2.5~,3,4",
                "t,u,y~Gain,10,1~Tare,0,0~0,1,2.5~t,u,y~Gain,10,1~Tare,0,0~1,3,4",
                "X,u,y,Start,Increment,~Sequence,Volt,Volt,-1e-3,2e-5~0,1,2.5,~1,3,4,",
                "TraceName,u,y~BlockSize,40,40~HResolution,1e-3,1e-3~HUnit,s,s~,1,2.5~,3,4",
                "t,u,y~,V,10~0,1,2.5~1,3,4",
                "n,u,y~1,V,mA~0,1,2.5~1,3,4",
                "t,u,y~-,-,-~0,1,2.5~1,3,4~---,---,---",
                "t,u,y~0,1,2.5~1,3,4~RMS,2.2,3.3~Peak:,3,4",
                "\"u\",\"y\"~\"1\",1,2.5~\"2\",3,4",
                "\"u\" \"y\"~\"Mazda RX4\" 1 2.5~\"Fiat\" 3 4",
                "u;y;;~1;2,5;;~3;4;;~;;;,,~;;;,,",
                "note,u,y~start,1,2.5~,3,4"
            })
    void settingsUnitsRowNamesAndFillersAreNoSamples(String text) throws IOException {
        Recording read = reader.read(file(text));
        assertThat(read.inputColumn(0)).containsExactly(1, 3);
        assertThat(read.outputColumn(0)).containsExactly(2.5, 4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,u,y~Tare,9,9~0,1,2~1,3,4|firstLine(3)",
                "t,u,y~9,9,9~s,V,V~0,1,2~1,3,4|firstLine(4)",
                "t,u,y~,9,9~,V,V~0,1,2~1,3,4~2,3,4|firstLine(4)",
                "Trace,u,y~Alpha,9,9~Beta,9,9~,1,2~,3,4|firstLine(4)",
                "t,u,y~0,1,2~1,3,4~Peak,3,4|lastLine(3)",
                "u,y~1,1,2~2,3,4|TableFormat.rowNames",
                "u,y~1,2~3,OVER|line 3, column 'y': 'OVER' is not a number; if it stands for no value, name it with RecordingReader.missing",
                "u,y~ERR,2~ERR,2~ERR,2~3,4|line 2, column 'u': 'ERR'",
                "u,y~21.5,2~off,4~20,4|line 3, column 'u': 'off'",
                "u,y~on,2~1,4~auto,4|line 4, column 'u': 'auto'",
                "u,y~(1.5),2~(2.5),4|line 2, column 'u': '(1.5)' is not a number",
                "u,y~1.5V,2~2.5V,4|line 2, column 'u': '1.5V' is not a number",
                "u,y~low,2~#REF!,4|line 3, column 'u': '#REF!' is not a number",
                "u,y~1,low~2,high|line 2, column 'y': 'low'",
                "t,tag,v~0,u,1~0,y,2|RecordingReader.pivot"
            })
    void aDoubtfulRowOrCellIsRefusedWithWhatSettlesIt(String text, String message) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> reader.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theNamedOptionsSettleDoubtfulRowsEitherWay() throws IOException {
        Path file = file("t,u,y~Tare,9,9~0,1,2~1,3,4~2,5,6~Peak,7,8");
        TableFormat format = TableFormat.detected();
        assertThat(reader.format(format.firstLine(3).lastLine(5)).read(file).inputColumn(0))
                .containsExactly(1, 3, 5);
        assertThat(reader.format(format.firstLine(2).lastLine(6)).read(file).inputColumn(0))
                .containsExactly(9, 1, 3, 5, 7);
        assertThat(reader.format(format.rowNames())
                        .read(file("u y~1 5 2~2 6 4"))
                        .inputColumn(0))
                .containsExactly(5, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", "--", "---", "\u2014", "?", ".", "****", "unavailable", "<NA>", "-999.00", "bad"})
    void marksAreMissingValuesInAnyRow(String mark) throws IOException {
        Recording read = reader.missing("-999", "Bad").read(file("y,u~#,On~2,Off~#,off~4,ON~#,On".replace("#", mark)));
        assertThat(read.outputColumn(0)).containsExactly(NAN, 2, NAN, 4, NAN);
        assertThat(read.inputColumn(0)).containsExactly(1, 0, 0, 1, 1);
    }

    @Test
    void aMarkIsMissingBeforeATransformAndIsNoMarkInTheTime() throws IOException {
        Path file = file("t,u,y~-2,1,10~-1,2,-1~0,3,30");
        assertThat(reader.missing("-1").time("t").read(file).times()).containsExactly("-2", "-1", "0");
        TransformProcess tenth = new TransformProcess.Builder(
                        new Schema.Builder().addColumnsDouble("u", "y").build())
                .doubleMathOp("y", MathOp.Divide, 10)
                .build();
        assertThat(reader.missing("-1").transformedBy(tenth).read(file).outputColumn(0))
                .containsExactly(1, NAN, 3);
    }

    @ParameterizedTest
    @CsvSource({
        "3 4 -999 5, -999",
        "3 -9999 4 9999 5, '-9999,9999'",
        "647 -200 2040 -200 900, -200",
        "1 2 9.9e37 3, 9.9E37",
        "21 -1 22 23 -1 22 21 20 22 23, -1",
        "0 0 230 231 229 230 231 230 230 229, ",
        "997 998 999 500, ",
        "-200 -200 -100 50 180, "
    })
    void onlyAnEvidentMarkGetsAWarning(String values, String marks) throws IOException {
        reader.read(file("u,y~1," + values.replace(" ", "~1,")));
        assertThat(notes.stream()
                        .map(note -> note.replaceFirst(".*'y'.*RecordingReader.missing", "")
                                .replaceAll("[()\" ]", ""))
                        .toList())
                .isEqualTo(marks == null ? List.of() : List.of(marks));
    }

    @ParameterizedTest
    @CsvSource({"TRUE,FALSE", "On,Off", "yes,no", "open,closed", "1,off"})
    void onOffWordsAreHeldAsOneAndZero(String on, String off) throws IOException {
        Recording read = reader.time("t").resample(1).read(file("t,u,y~0," + on + ",0~2," + off + ",2~4," + on + ",4"));
        assertThat(read.columns().inputs()).containsExactly("u");
        assertThat(read.inputColumn(0)).containsExactly(1, 1, 0, 0, 1);
        assertThat(read.outputColumn(0)).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void plainZerosAndOnesAreInterpolatedWithANoteUnlessHeld() throws IOException {
        Path file = file("t,u,y~0,0,0~2,1,2");
        assertThat(reader.time("t").resample(1).read(file).inputColumn(0)).containsExactly(0, 0.5, 1);
        assertThat(notes).anyMatch(note -> note.contains("RecordingReader.holding"));
        assertThat(reader.time("t").resample(1).holding("u").read(file).inputColumn(0))
                .containsExactly(0, 0, 1);
    }

    @Test
    void wordsBecomeIndicatorsOverAllFilesAndLaterFilesFollow() throws IOException {
        Dataset data = reader.fill(Fill.LINEAR).readAll(List.of(file("u,y~off,1~,1~on,2"), file("u,y~auto,3~OFF,4")));
        assertThat(data.columns().inputs()).containsExactly("u=auto", "u=off", "u=on");
        assertThat(data.inputColumn(1)).containsExactly(1, 1, 0, 0, 1);
        RecordingReader later = RecordingReader.of(data.columns());
        assertThat(later.read(file("Log~y,U~1,On")).inputs(0)).containsExactly(0, 0, 1);
        assertThat(later.read(file("u=auto,u=off,u=on,y~0,1,0,5")).inputs(0)).containsExactly(0, 1, 0);
        Path unseen = file("u,y~on,1~eco,2");
        assertThatThrownBy(() -> later.read(unseen)).hasMessageContainingAll("line 3", "'eco'", "[auto, off, on]");
    }

    @Test
    void aColumnOfManyWordsIsRefused() throws IOException {
        StringBuilder text = new StringBuilder("u,y");
        "abcdefghijklmnopqrstuvwxyz"
                .chars()
                .forEach(c -> text.append("~id").appendCodePoint(c).append(",1"));
        Path file = file(text.toString());
        assertThatThrownBy(() -> reader.read(file)).hasMessageContainingAll("line 22", "20 different words");
    }

    @ParameterizedTest
    @CsvSource({
        "13/06/2021,23.59.50,14/06/2021,00.00.00",
        "2021-06-13 00:00:00,11:59:50 PM,2021-06-14 00:00:00,12:00:00 AM",
        "20210613,235950,20210614,000000"
    })
    void aDateAndAClockAreOneTime(String day, String clock, String nextDay, String nextClock) throws IOException {
        Path file = file("d;c;u;y~" + day + ";" + clock + ";1;2~" + nextDay + ";" + nextClock + ";1;2");
        assertThat(reader.time("d", "c").read(file).step()).hasValue(10);
    }

    @ParameterizedTest
    @CsvSource({"13/06/2021 10.11.12,13/06/2021 10.11.22,10", "18.29.50,18.30.00,10", "10.11.12,11.11.12,86400"})
    void dotsAreAClockWhereTheyCannotBeADate(String first, String second, double step) throws IOException {
        assertThat(reader.time("t")
                        .read(file("t,u,y~" + first + ",1,2~" + second + ",1,2"))
                        .step())
                .hasValue(step);
    }

    @Test
    void averagingRemovesAFastSignalAndUsesNoLaterRow() throws IOException {
        Path file = file("t,u,y~0,1,1~1,-1,2~2,1,4~3,-1,~4,1,6~5,-1,1000");
        RecordingReader coarse = reader.time("t").resample(2);
        assertThat(coarse.read(file).inputColumn(0)).containsExactly(1, 1, 1);
        coarse.resample(60).read(file);
        assertThat(notes).anyMatch(note -> note.contains("longer than the recording"));
        Recording read = coarse.averaging().read(file);
        assertThat(read.inputColumn(0)).containsExactly(1, 0, 0);
        assertThat(read.outputColumn(0)).containsExactly(1, 3, 6);
    }
}
