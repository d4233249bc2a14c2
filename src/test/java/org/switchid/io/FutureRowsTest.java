package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;

class FutureRowsTest {
    private final List<String> notes = new ArrayList<>();
    private final RecordingReader reader =
            RecordingReader.inputs("u").outputs("y").time("t").onNote(notes::add);

    @TempDir
    private Path folder;

    private Dataset data(String first, String last) throws IOException {
        return reader.readAll(
                List.of(Files.writeString(folder.resolve("log.csv"), "t;u;y\n" + first + ";1;5\n" + last + ";2;6\n")));
    }

    private Path plan(String text) throws IOException {
        return Files.writeString(folder.resolve("plan.csv"), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1 | 0.2 | 0.3 | 0.4
            0.50 | 0.75 | 1.00 | 1.25
            1700000000 | 1700000060 | 1700000120 | 1700000180
            23:59:40 | 23:59:50 | 00:00:00 | 00:00:10
            0:00:00 | 12:00:00 | 24:00:00 | 36:00:00
            11:58 PM | 11:59 PM | 12:00 AM | 12:01 AM
            59:58.5 | 59:59.5 | 60:00.5 | 60:01.5
            0 days 22:00:00 | 0 days 23:00:00 | 1 days 00:00:00 | 1 days 01:00:00
            2024-02-28 22:00 | 2024-02-28 23:00 | 2024-02-29 00:00 | 2024-02-29 01:00
            2023-12-31T23:59:59.500+01:00 | 2023-12-31T23:59:59.750+01:00 | 2024-01-01T00:00:00.000+01:00 | 2024-01-01T00:00:00.250+01:00
            31.01.24 23.59.58 | 31.01.24 23.59.59 | 01.02.24 00.00.00 | 01.02.24 00.00.01
            30/04/2024 23:58:00 | 30/04/2024 23:59:00 | 01/05/2024 00:00:00 | 01/05/2024 00:01:00
            4/30/2024 10:00:00 PM | 4/30/2024 11:00:00 PM | 5/1/2024 12:00:00 AM | 5/1/2024 1:00:00 AM
            01/02/2024 10:00 | 01/02/2024 11:00 | 01/02/2024 12:00 | 01/02/2024 13:00
            30-Jan-2024 | 31-Jan-2024 | 01-Feb-2024 | 02-Feb-2024
            2024-01-01 | 2024-02-01 | 2024-03-01 | 2024-04-01
            2024-01-31 | 2024-02-29 | 2024-03-31 | 2024-04-30
            """)
    void timesGoOnInTheFilesForm(String first, String last, String next, String nextButOne) throws IOException {
        Recording future = reader.future(data(first, last), 2);
        assertThat(future.times()).containsExactly(next, nextButOne);
        assertThat(future.kept().get("time")).isEqualTo(future.times());
        assertThat(future.inputColumn(0)).containsExactly(2, 2);
    }

    @Test
    void aDayThatDependsOnAnUnknownOrderIsRefused() throws IOException {
        Dataset data = data("01/02/2024 22:00", "01/02/2024 23:00");
        assertThatThrownBy(() -> reader.future(data, 1)).hasMessageContaining("TableFormat.dateOrder");
        assertThat(reader.format(TableFormat.detected().dateOrder(DateOrder.MDY))
                        .future(data, 1)
                        .times())
                .containsExactly("01/03/2024 00:00");
    }

    @Test
    void aPlanWithoutTimesGoesRowByRow() throws IOException {
        Recording future = reader.readFuture(plan("u\n7\n8\n9\n"), data("10", "20"), 2);
        assertThat(future.inputColumn(0)).containsExactly(7, 8);
        assertThat(future.times()).containsExactly("30", "40");
    }

    @Test
    void aPlanWithTimesCountsFromTheDatasEnd() throws IOException {
        Path plan = plan("t,u\n23:59:50,6\n00:00:00,7\n00:00:10,8\n");
        Dataset data = data("23:59:40", "23:59:50");
        assertThat(reader.readFuture(plan, data, 2).inputColumn(0)).containsExactly(7, 8);
        assertThat(notes).isEmpty();
        assertThatThrownBy(() -> reader.readFuture(plan, data, 3))
                .hasMessageContaining("2 rows after the data's end at 23:59:50");
    }

    @Test
    void aPlanThatDoesNotFollowAtTheStepGetsAWarning() throws IOException {
        reader.readFuture(plan("t,u\n90,7\n100,8\n"), data("10", "20"), 2);
        reader.readFuture(plan("t,u\n30,7\n90,8\n"), data("10", "20"), 2);
        assertThat(notes).hasSize(2);
        assertThat(notes.get(0)).contains("end at 20", "begin at 90");
        assertThat(notes.get(1)).contains("RecordingReader.resample(10)");
    }
}
