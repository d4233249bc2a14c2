package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Segment;

/** In the tables a {@code ~} ends a line, and a recording's modes are one character a row, with a dot for unknown. */
@NullMarked
class LabelsTest {
    private final Path folder;
    private final List<String> notes = new ArrayList<>();
    private RecordingReader reader = RecordingReader.inputs().outputs("y").onNote(notes::add);

    LabelsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private static Recording run(String name, IntFunction<String> time) {
        return Recording.of(new double[0][], new double[8][1])
                .named(name)
                .withTimes(IntStream.range(0, 8).mapToObj(time).toList());
    }

    private static Recording tens(String name, int first) {
        return run(name, row -> String.valueOf(first + 10 * row));
    }

    private Dataset label(String text, Recording... recordings) throws IOException {
        return reader.readLabels(
                Files.writeString(folder.resolve("labels.csv"), text.replace('~', '\n')), Dataset.of(recordings));
    }

    private static String shown(Dataset data) {
        return data.recordings().stream()
                .map(run -> Arrays.stream(run.modes())
                        .mapToObj(mode -> mode < 0 ? "." : String.valueOf(mode))
                        .collect(Collectors.joining()))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start_row,end_row,mode~5,7,0~0,1,1                        | 11...000 | []
            start_row,end_row,mode~2,2,1                              | ..1..... | []
            start_row,end_row,mode~0,3,1~2,4,1~5,7,                   | 11111... | []
            Mode;End Row;Start Row~on;1;0~OFF;4;3~ON;7;7              | 11.00..1 | [OFF, on]
            start_time,end_time,name~5,25,run~60,75,idle              | .11...00 | [idle, run]
            start_time;end_time;mode~9,5;20,5;1                       | .11..... | []
            start_row,end_row,start_time,end_time,mode~1,,,30,0~5,6,50,60,1 | .000.11. | []
            start_row,end_row,mode,name~0,0,0,run~1,1,1,idle~2,2,0,   | 010..... | [run, idle]
            start_row,end_row,mode,name~0,0,0,~1,1,1,idle~2,2,idle,   | 011..... | [0, idle]
            start_row,end_row,mode,name~0,0,,b~1,1,,'=a               | 10...... | [=a, b]
            """)
    void aTypedFileLabelsItsStretches(String text, String modes, String names) throws IOException {
        Dataset data = label("\ufeff" + text, tens("a.csv", 0));
        assertThat(shown(data)).isEqualTo(modes);
        assertThat(data.recordings().get(0).modeNames()).hasToString(names);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start_row,end_row,mode~0,8,0                           | line 2: end_row is 8, but a.csv has the rows 0 to 7
            start_row,end_row,mode~-1,3,0                          | line 2, column 'start_row': '-1' is no whole number
            start_row;end_row;mode~0;1.000;0                       | could group thousands
            start_row,end_row,mode~0,"1,000",0                     | use no thousands marks
            start_row,end_row,mode~3,2,0                           | line 2: the stretch ends in row 2, before it starts
            start_row,end_row,mode~3,,0                            | line 2: give end_row or end_time
            start_row,end_row,mode~0,3,0~3,5,1                     | line 3: it gives row 3 of a.csv mode 1, but line 2 gives it mode 0
            start_time,end_time,mode~0,90,0                        | line 2: end_time 90 lies outside a.csv from 0 to 70
            start_time,end_time,mode~12,18,0                       | no row lies between them
            start_time,end_time,mode~0:10,0:20,0                   | write it like the times of a.csv, such as 0
            start_row,end_row,start_time,end_time,mode~0,3,0,50,0  | line 2: end_row 3 of a.csv is at 30, but end_time is 50
            recording,start_row,end_row,mode~1,0,3,0               | no recording '1'; the recordings are 0 = a.csv
            start_row,end_row,mode,name~0,0,0,off~1,1,0,on         | line 3: mode 0 is named 'on', but line 2 has mode 0 named 'off'
            start_row,end_row,mode,name~0,0,0,off~1,1,1,off        | line 3: mode 1 is named 'off', but line 2 has mode 0 named 'off'
            start_row,end_row,mode,name~0,0,on,off                 | line 2: the mode is 'on', but the name is 'off'
            start_row,end_row,mode,name~0,0,0,off~1,1,,on          | line 3: the mode is empty, but the name is 'on'
            start_row,end_row,mode~0,0,0~1,1,on                    | line 3: 'on' could be a new mode
            start_row,end_row,mode~0,3,                            | gives no stretch a mode
            start_row,end_row~0,3                                  | has no column mode or name
            from,to,mode~0,3,1                                     | labels need the columns start_row and end_row
            """)
    void whatIsWrongOrDoubtfulIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> label(text, tens("a.csv", 0)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("labels.csv")
                .hasMessageContaining(message);
    }

    @Test
    void aRecordingIsChosenByNumberByNameOrByItsTimes() throws IOException {
        Recording[] two = {tens("logs/a.csv", 0), tens("logs/b.csv", 80)};
        assertThat(shown(label("recording,start_row,end_row,mode~1,0,1,1~a.csv,7,7,0", two)))
                .isEqualTo(".......0 11......");
        assertThat(shown(label("start_time,end_time,mode~80,90,1~70,70,0", two)))
                .isEqualTo(".......0 11......");
        assertThat(notes).last().asString().contains("2 of 8 rows of logs/b.csv (recording 1)");
        assertThatThrownBy(() -> label("start_row,end_row,mode~0,1,1", two)).hasMessageContaining("column recording");
        assertThatThrownBy(() -> label("start_time,end_time,mode~10,120,1", two))
                .hasMessageContaining("no one recording holds both");
        assertThatThrownBy(() -> label("start_time,end_time,mode~10,20,1", two[0], tens("c.csv", 0)))
                .hasMessageContaining("occur in 2 recordings");
    }

    @Test
    void knownNamesKeepTheirNumbers() throws IOException {
        reader = reader.modeNames(List.of("run", "idle"));
        Recording run = tens("a.csv", 0);
        assertThat(shown(label("start_row,end_row,name~0,0,Idle~1,1,run", run))).isEqualTo("10......");
        assertThatThrownBy(() -> label("start_row,end_row,name~0,0,stop", run))
                .hasMessageContaining("none of the known modes [run, idle]");
        assertThatThrownBy(() -> label("start_row,end_row,mode,name~0,0,0,idle", run))
                .hasMessageContaining("the known modes have mode 1 named 'idle'");
    }

    @Test
    void theDatasOwnModesStayAndMustNotBeContradicted() throws IOException {
        Recording run = tens("a.csv", 0).withSegments(List.of(new Segment(0, 1, 0, 1)));
        assertThat(shown(label("start_row,end_row,mode~1,2,0~7,7,1", run))).isEqualTo("000....1");
        assertThatThrownBy(() -> label("start_row,end_row,mode~1,2,1", run))
                .hasMessageContaining("RecordingReader.modes gives it mode 0");
        assertThatThrownBy(() -> run.withSegments(List.of(new Segment(1, 2, 1, 1))))
                .hasMessageContaining("row 1 of a.csv");
        assertThatThrownBy(() -> run.withSegments(List.of(new Segment(1, 8, 0, 1))))
                .hasMessageContaining("passes the last row");
    }

    @Test
    void timesAreNotPassedOverInSilenceWhereTheDataHasNone() throws IOException {
        Recording run = tens("a.csv", 0).withTimes(List.of());
        assertThat(shown(label("start_row,end_row,start_time,end_time,mode~0,1,0,10,1", run)))
                .isEqualTo("11......");
        assertThat(notes).anyMatch(note -> note.contains("without RecordingReader.time"));
        assertThatThrownBy(() -> label("start_time,end_time,mode~0,10,1", run))
                .hasMessageContaining("give RecordingReader.time");
    }

    @Test
    void aStretchMayCrossMidnightButARepeatedTimeIsRefused() throws IOException {
        assertThat(shown(label(
                        "start_time,end_time,mode~23:58,0:01,1",
                        run("a.csv", row -> row < 4 ? "23:5" + (6 + row) : "00:0" + (row - 4))
                                .withStep(60))))
                .isEqualTo("..1111..");
        assertThatThrownBy(() -> label("start_time,end_time,mode~1,2,1", run("a.csv", row -> "" + row % 4)))
                .hasMessageContaining("occurs more than once");
    }

    @Test
    void stampsThatASpreadsheetRewroteStillMatch() throws IOException {
        Recording run = run("a.csv", row -> "2024-02-01 10:0" + row + ":45");
        String header = "start_row,end_row,start_time,end_time,mode~";
        assertThat(shown(label(header + "1,2,2/1/2024 10:01,2/1/2024 10:02,1", run)))
                .isEqualTo(".11.....");
        assertThat(notes).anyMatch(note -> note.contains("month first")).anyMatch(note -> note.contains("no seconds"));
        assertThatThrownBy(() -> label(header + "1,2,2024-02-01 10:01,2024-02-01 10:05,1", run))
                .hasMessageContaining("end_row 2 of a.csv is at 2024-02-01 10:02:45");
    }

    @Test
    void datesThatFitInBothOrdersNeedTheOption() throws IOException {
        Recording run = run("a.csv", row -> "2024-0" + (1 + row) + "-01");
        String text = "start_time,end_time,mode~01/01/2024,01/03/2024,1";
        assertThatThrownBy(() -> label(text, run)).hasMessageContaining("TableFormat.dateOrder");
        reader = reader.format(TableFormat.detected().dateOrder(DateOrder.DMY));
        assertThat(shown(label(text, run))).isEqualTo("111.....");
    }

    @Test
    void aStampWithoutAZoneGoesByTheLogsOwnClock() throws IOException {
        Recording run = run("a.csv", row -> "2024-02-01T0" + row + ":00:00+01:00");
        assertThat(shown(label("start_time,end_time,mode~2024-02-01T01:00Z,2024-02-01T02:00Z,1", run)))
                .isEqualTo("..11....");
        assertThat(shown(label("start_time,end_time,mode~2024-02-01 01:00,2024-02-01 02:00,1", run)))
                .isEqualTo(".11.....");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.10~0.30                              | 0.1   | 0.10~0.2~0.30
            -0,5~0,5                               | 0.5   | -0.5~0~0.5
            23:59:59~0:00:02                       | 1.5   | 23:59:59~00:00:00.5~0:00:02
            01/02/2024 1:00 PM~01/02/2024 1:01 PM  | 30    | 01/02/2024 1:00 PM~01/02/2024 13:00:30~01/02/2024 1:01 PM
            2024-01-31T23:00Z~2024-02-01T02:00Z    | 5400  | 2024-01-31T23:00Z~2024-02-01T00:30Z~2024-02-01T02:00Z
            01/12/2024~01/14/2024                  | 86400 | 01/12/2024~01/13/2024~01/14/2024
            """)
    void resampledRowsHaveTimesThatLabelsCanName(String times, double step, String expected) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "t;y\n" + times.replace("~", ";1\n") + ";2\n");
        Recording run = reader.time("t").resample(step).read(file);
        assertThat(String.join("~", run.times())).isEqualTo(expected);
        String middle = run.slice(1, 2).times().get(0);
        assertThat(shown(label("start_time,end_time,mode~" + middle + "," + middle + ",0", run)))
                .isEqualTo(".0.");
    }
}
