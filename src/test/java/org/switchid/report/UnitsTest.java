package org.switchid.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.io.RecordingReader;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.report.internal.explorer.Units;

class UnitsTest {
    private static final SwitchingModel MODEL = PaperPlants.twoMode().truth();
    private static final String INPUT = MODEL.columns().inputs().get(0);
    private static final String OUTPUT = MODEL.columns().outputs().get(0);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s,V,A                              | V    | A
            ,[V],(m3/h)                        | V    | m3/h
            s,-,l/min                          | ''   | l/min
            Index,Volt,2e-5                    | Volt | ''
            Units,NTU,ppm                      | NTU  | ppm
            Coupling =,DC,AC;HUnit,s,s;VUnit,V,A | V    | A
            clock,left valve,tank level;s,%,m  | %    | m
            clock,left valve,tank level        | ''   | ''
            Probe =,10,1                       | ''   | ''
            """)
    void theRowOfUnitsIsToldFromOtherRowsUnderTheHeader(String rows, String input, String output) throws IOException {
        Map<String, String> units = read(rows.replace(';', '\n')).units();
        assertThat(units.getOrDefault(INPUT, "")).isEqualTo(input);
        assertThat(units.getOrDefault(OUTPUT, "")).isEqualTo(output);
    }

    @Test
    void unitsSurviveCopiesAndResamplingAndChangeNoHash() throws IOException {
        Recording even =
                RecordingReader.of(MODEL.columns()).time("t").resample(2).read(file(OUTPUT, "s,V,A"));
        assertThat(even.rows()).isEqualTo(10);
        assertThat(even.slice(1, 3)
                        .withModes(new int[2])
                        .withoutModes()
                        .named("part")
                        .units())
                .isEqualTo(Map.of(INPUT, "V", OUTPUT, "A"));
        assertThat(Dataset.of(read("s,V,A")).hash())
                .isEqualTo(Dataset.of(read("")).hash());
    }

    @Test
    void thePageHasUnitsAsText() throws IOException {
        assertThat(Report.of(MODEL, Dataset.of(read("s,V,<b>&"))).html())
                .contains(">" + OUTPUT + " (&lt;b&gt;&amp;)</td>", "\"unit\":\"V\"")
                .doesNotContain("<b>");
    }

    @ParameterizedTest
    @CsvSource({"Voltage (V),V,''", "flow_m3h,m3/h,''", "Ecell/V,V,''", "load %,%,''", "Voltage,V,V", "rooms,ms,ms"})
    void aUnitInTheNameIsNotRepeated(String name, String unit, String shown) throws IOException {
        Dataset data = Dataset.of(
                RecordingReader.of(new Columns(List.of(), List.of(name))).read(file(name, "s,V," + unit)));
        assertThat(Units.of(data, name)).isEqualTo(shown);
    }

    @Test
    void filesThatDisagreeShowNoUnit() throws IOException {
        Dataset data = Dataset.of(read("s,V,A"), read("s,V,mA"), read(""));
        assertThat(Units.of(data, INPUT)).isEqualTo("V");
        assertThat(Units.of(data, OUTPUT)).isEmpty();
    }

    private Recording read(String underHeader) throws IOException {
        return RecordingReader.of(MODEL.columns()).read(file(OUTPUT, underHeader));
    }

    private Path file(String output, String underHeader) throws IOException {
        StringBuilder text = new StringBuilder("t," + INPUT + "," + output + "\n" + underHeader + "\n");
        for (int row = 0; row < 19; row++) {
            text.append(row + "," + row % 3 + "," + row % 5 + "\n");
        }
        return Files.writeString(folder.resolve("log.csv"), text);
    }
}
