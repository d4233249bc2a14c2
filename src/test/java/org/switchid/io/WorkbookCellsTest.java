package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WorkbookCellsTest {
    private static final RecordingReader READER = RecordingReader.inputs("u").outputs("y");
    private static final List<Object> HEADER = List.of("t", "u", "y");

    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("book"), bytes);
    }

    @ParameterizedTest
    @CsvSource({
        "21, 0.9997, 10, true",
        "21, 0.9997, 10, false",
        "22, 0.9997, 10, true",
        "47, 0.5, 0.0004, false",
        "yyyy-mm-dd hh:mm:ss.000, 45000.5, 0.000125, false",
        "32, 45000, 10, false",
        "31, 45000, 86400, false",
        "55, 0.25, 60, false",
        "76, 0.25, 1, false",
        "46, 0.9, 7200, false",
        "[h]:mm:ss, -0.1, 7200, false",
        "[mm], 0, 60, false",
        "[$-411]h\"時\"mm\"分\", 0.9997, 10, true"
    })
    void timeCellsKeepTheirStep(String format, double firstDay, double step, boolean wraps) throws IOException {
        List<List<Object>> rows = new ArrayList<>(List.of(HEADER));
        for (int i = 0; i < 8; i++) {
            double days = firstDay + i * step / 86_400;
            rows.add(List.of(wraps ? days % 1 : days, i, i));
        }
        for (Workbooks kind : Workbooks.values()) {
            List<String> notes = new ArrayList<>();
            assertThat(READER.time("t")
                            .onNote(notes::add)
                            .read(file(kind.write(rows, format)))
                            .step()
                            .orElseThrow())
                    .isCloseTo(step, withinPercentage(0.01));
            assertThat(notes).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            General      | 0.5              | 0.5
            0.0 "days"   | 0.5              | 0.5
            [Red]0.0E+00 | 0.5              | 0.5
            [h]:mm:ss    | 1.5              | 36:00:00
            h:mm         | 45000.5          | 2023-03-15T12:00:00
            22           | 45000.0000115741 | 2023-03-15T00:00:01
            mmm-yy       | 1000             | 1902-09-26T00:00:00
            """)
    void aFormatSaysWhatANumberIs(String format, double number, String text) throws IOException {
        for (Workbooks kind : Workbooks.values()) {
            assertThat(Tables.text(file(kind.write(List.of(HEADER, List.of(number, 1, 2)), format)), "t"))
                    .containsExactly(text);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFormulaWithNoResultIsRefusedOnlyAmongTheChosenData(Workbooks kind) throws IOException {
        Path file = file(kind.write(
                List.of(HEADER, List.of(0, 1, 2), List.of(1, 3, "=B3*2"), List.of("Total", "=B2+B3")), "General"));
        assertThatThrownBy(() -> READER.read(file)).hasMessageContaining("row 3, column 'y': a formula has no stored");
        assertThat(RecordingReader.inputs("t").outputs("u").read(file).outputColumn(0))
                .containsExactly(1, 3);
        assertThat(Tables.notes(file)).anyMatch(note -> note.contains("2 formulas with no stored result"));
    }

    @Test
    void emptyTextAndZeroAreResultsUnlessTheWriterCannotCalculate() throws IOException {
        String sheet = """
                <sheetData><row><c><v>1</v></c><c><f>A1-1</f><v>0</v></c></row>
                <row><c><v>2</v></c><c t='str'><f>""</f><v></v></c></row></sheetData>""";
        assertThat(Tables.text(file(Workbooks.xlsx(sheet, "", "")), "2")).containsExactly("0", "_");
        Path uncalculated = file(Workbooks.xlsx(sheet, "", "<calcPr calcId='124519' fullCalcOnLoad='1'/>"));
        assertThatThrownBy(() -> Tables.text(uncalculated, "2")).hasMessageContaining("no stored result");
    }
}
