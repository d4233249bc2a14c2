package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.io.internal.modelfile.Archive;

class StampsAndFormatsTest {

    private static final Path FOREIGN = Path.of("src/test/resources/foreign");
    private static final RecordingReader TIMED =
            RecordingReader.inputs().outputs("y").time("t");

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("log"), text);
    }

    /** Forty rows six hours apart, across the end of a month and of summer time. */
    private Path stamped(String pattern) throws IOException {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        ZonedDateTime first = ZonedDateTime.of(
                2023, 10, 25, 6, 0, 0, 0, ZoneId.of(pattern.matches(".*[zVX].*") ? "Europe/Berlin" : "Z"));
        return file(IntStream.range(0, 40)
                .mapToObj(t -> format.format(first.plusHours(6L * t)) + "," + t + ".5,1.5\n")
                .collect(Collectors.joining("", "t,y,more words\n", "")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yy/MM/dd HH:mm",
                "dd/MM/yy HH:mm",
                "yy.MM.dd HH:mm",
                "dd MM yyyy HH:mm",
                "yyyy-MM-dd HH:mm:ss z",
                "yyyy-MM-dd'T'HH:mmXXX'['VV']'",
                "yyyy-MM-dd HH:mm VV",
                "yyyyMMdd'T'HHmmssXX",
                "M/d/yyyy h:mm\u202fa"
            })
    void aStampOfAnyUsualFormHasEvenSteps(String pattern) throws IOException {
        Recording read = TIMED.resample(3 * 3600).read(stamped(pattern));
        assertThat(read.rows()).isEqualTo(79);
        assertThat(read.output(77, 0)).isEqualTo(39);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ddMMMyyyy:HHmm", "%d%b%Y:%H%M"})
    void anyOtherFormCanBeSpelledOut(String pattern) throws IOException {
        assertThat(TIMED.format(TableFormat.detected().timeFormat(pattern))
                        .read(stamped("ddMMMyyyy:HHmm"))
                        .times())
                .startsWith("2023-10-25T06:00:00", "2023-10-25T12:00:00");
    }

    @Test
    void datesThatTheirStepsDoNotSettleAreAskedAbout() throws IOException {
        Path file = file("t,y\n01/01/2024,1\n02/01/2024,2\n03/01/2024,3\n");
        assertThatThrownBy(() -> TIMED.read(file)).hasMessageContaining("the day or the month first");
    }

    @Test
    void aValueThatIsLoggedOnChangeHoldsThroughSilence() throws IOException {
        assertThat(TIMED.holding("y")
                        .resample(1)
                        .read(file("t,y\n0,1\n1,2\n2,3\n3,4\n100,5\n"))
                        .rows())
                .isEqualTo(101);
    }

    @Test
    void rowsOfOneTickAreSpreadUnlessTheyAreTwoSeries() throws IOException {
        RecordingReader reader = TIMED.pivot(List.of("tag"), "value");
        Function<IntUnaryOperator, String> log = value -> IntStream.range(0, 40)
                .mapToObj(i -> i / 2 + ",y," + value.applyAsInt(i) + "\n")
                .collect(Collectors.joining("", "t,tag,value\n", ""));
        assertThat(reader.read(file(log.apply(i -> i))).step()).hasValue(0.5);
        Path two = file(log.apply(i -> i + 100 * (i % 2)));
        assertThatThrownBy(() -> reader.read(two)).hasMessageContaining("two values at one time");
    }

    @Test
    void patternsChooseColumnsButAColumnsOwnNameComesFirst() throws IOException {
        Path file = file("t,u1,u2,y?,y1,note\n0,1,2,3,4,a\n1,2,3,4,5,b\n");
        assertThat(RecordingReader.inputs("U?")
                        .outputs("*")
                        .time("t")
                        .read(file)
                        .columns())
                .isEqualTo(new Columns(List.of("u1", "u2"), List.of("y?", "y1")));
        assertThat(RecordingReader.inputs().outputs("y?").read(file).columns().outputs())
                .containsExactly("y?");
        assertThatThrownBy(() -> RecordingReader.inputs().outputs("z*").read(file))
                .hasMessageContaining("matches 'z*'");
    }

    @Test
    void jsonRecordsMayLackNamesAndNestThem() throws IOException {
        assertThat(Tables.text(
                        file("{\"a\": 1, \"on\": true}\n{\"a\": null, \"b\": {\"c\": 2.5}}\n"), "a", "on", "b.c"))
                .containsExactly("1 1 _", "_ _ 2.5");
        Path cut = file("{\"a\": 1}\n{\"a\": ");
        assertThatThrownBy(() -> Tables.text(cut)).hasMessageContaining("record 2");
    }

    @Test
    void arffMayHaveQuotesMissingValuesAndSparseRows() throws IOException {
        assertThat(Tables.text(
                        file(
                                "% a pump\n@RELATION p\n@attribute 'flow rate' real\n@attribute state {shut, 'half open'}\n@data\n?, 'half open' % odd\n{0 3}\n"),
                        "flow rate",
                        "state"))
                .containsExactly("_ half open", "3 shut");
    }

    @Test
    void numpyArraysOfEitherOrderAndOfRecords() {
        assertThat(Tables.text(FOREIGN.resolve("columns.npy"))).containsExactly("1.0 -2.0", "3.0 4.5", "5.0 6.0");
        assertThat(Tables.text(FOREIGN.resolve("records.npy"), "t", "y"))
                .containsExactly("2024-01-31T08:00:00 200", "2024-01-31T08:00:01 7");
    }

    @Test
    void parquetKeepsItsZoneAndItsUnitAndLabelsGoByItsClock() throws IOException {
        Path zoned = FOREIGN.resolve("zoned.parquet");
        assertThat(Tables.text(zoned, "t", "lasted").get(1)).isEqualTo("2024-07-01T09:00:00+02:00 00:00:01.5");
        Dataset labelled = TIMED.readLabels(
                file("start_time,end_time,mode\n2024-07-01 09:00,2024-07-01 10:00,1\n"), TIMED.readAll(List.of(zoned)));
        assertThat(labelled.recordings().get(0).modes()).containsExactly(-1, 1, 1, -1);
    }

    @Test
    void oneOddMatlabVariableDoesNotCostTheOthers() {
        assertThat(Tables.text(FOREIGN.resolve("odd.mat"), "y")).containsExactly("1.0", "2.0", "3.0");
        assertThat(Tables.text(FOREIGN.resolve("packed73.mat"), "y"))
                .hasSize(50)
                .endsWith("49.0");
    }

    @Test
    void aWorkbooksPartsMayHaveAnyNames() throws IOException {
        Map<String, byte[]> parts = new TreeMap<>();
        Map.of(
                        "_rels/.rels",
                                "<Relationships><Relationship Type='/officeDocument' Target='book/Main.xml'/></Relationships>",
                        "book/main.xml",
                                "<workbook xmlns:r='r'><sheets><sheet name='Data' r:id='a'/></sheets></workbook>",
                        "book/_rels/main.xml.rels",
                                "<Relationships><Relationship Id='a' Type='/worksheet' Target='../one.xml'/></Relationships>",
                        "one.xml",
                                "<sheetData><row><c t='inlineStr'><is><t>flow_x000D_\nrate</t></is></c></row><row><c><v>2</v></c></row></sheetData>")
                .forEach((name, xml) -> parts.put(name, xml.getBytes(StandardCharsets.UTF_8)));
        assertThat(Tables.text(Files.write(folder.resolve("book"), Archive.pack(parts)), "flow rate"))
                .containsExactly("2");
    }
}
