package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.BadInputException;

/** Files that other programs wrote. Their folder's script shows what each holds. */
class ForeignFilesTest {
    private static final Path FOREIGN = Path.of("src/test/resources/foreign");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            types.parquet  | ms        | 2024-02-29T23:59:50 2024-03-01T00:00:00 2024-03-01T00:00:10
            types.parquet  | us        | 2024-02-29T23:59:50Z 2024-03-01T00:00:00Z 2024-03-01T00:00:10Z
            types.parquet  | ns        | 2024-02-29T23:59:50.000000001 _ 1969-12-31T23:59:59.999999999
            types.parquet  | day       | 2024-02-29 _ 1969-12-31
            types.parquet  | clock     | 23:59:50 00:00:00 00:00:10
            types.parquet  | price     | -1.25 _ 1234567.89
            types.parquet  | u32       | 0 2147483648 4294967295
            types.parquet  | u64       | 0 9223372036854775808 18446744073709551615
            types.parquet  | i8        | -128 _ 127
            types.parquet  | half      | -1.5 5.9604644775390625E-8 65504.0
            types.parquet  | on        | 1 _ 0
            types.parquet  | state     | idle kühl idle
            types.parquet  | pump.flow | 1.5 _ _
            int96.parquet  | ms        | 2024-02-29T23:59:50 2024-03-01T00:00:00 2024-03-01T00:00:10
            int96.parquet  | 2         | -1.25 _ 1234567.89
            pandas.parquet | stamp     | 2024-02-29T23:59:50 2024-03-01T00:00:00 2024-03-01T00:00:10
            pandas.parquet | since     | 00:00:00 00:00:01.5 25:00:00
            v4.mat         | x(:,2)    | -1.0 -2.0 -3.0
            v4.mat         | n         | 1.0 2.0 65535.0
            v4.mat         | state     | idle run idle
            """)
    void aColumnIsReadAsItsTypeMeansIt(String file, String column, String cells) {
        assertThat(Tables.text(FOREIGN.resolve(file), column)).containsExactly(cells.split(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "lz4"})
    void parquetIsReadAcrossPagesAndRowGroups(String codec) {
        assertThat(Tables.text(FOREIGN.resolve(codec + ".parquet")))
                .isEqualTo(IntStream.range(0, 100)
                        .mapToObj(i -> i % 7 + " " + (i < 30 ? "_" : i / 4.0))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"v7.mat", "v73.mat"})
    void nestedMatlabSignalsHaveMatlabsNames(String file) {
        assertThat(Tables.text(
                        FOREIGN.resolve(file),
                        "time",
                        "out.signals(1).values",
                        "out.signals(2).values(:,2)",
                        "runs{2}",
                        "cube(2,1,:)",
                        "state",
                        "big"))
                .containsExactly(
                        "0.5 1.0 20.0 8.0 3.0 idle 0",
                        "1.0 2.0 40.0 9.0 4.0 kühl 9223372036854775808",
                        "1.5 3.0 60.0 10.0 5.0 idle 18446744073709551615");
    }

    @ParameterizedTest
    @ValueSource(strings = {"openpyxl.xlsx", "xlwt.xls"})
    void aWorkbooksTimesAreRead(String file) {
        assertThat(Tables.text(FOREIGN.resolve(file), "stamp", "clock", "since", "u"))
                .containsExactly(
                        "2024-02-29T23:59:50 23:59:50 23:00:00 0.5",
                        "2024-03-01T00:00:00 00:00:00 24:00:00 1.5",
                        "2024-03-01T00:00:10 00:00:10 25:00:00 2.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            brotli.parquet | u         | compressed with BROTLI
            types.parquet  | list      | is a list
            v4.mat         | z         | is complex
            v7.mat         | z         | is complex
            v73.mat        | z         | is complex
            v73.mat        | T.u       | 'T' is a MATLAB table object
            v73.mat        | Voltage   | not read: 'T' is a MATLAB table object
            v73.mat        | wide(:,1) | limit of 256 MB
            openpyxl.xlsx  | y         | no stored result
            xlwt.xls       | y         | no stored result
            """)
    void whatCannotBeReadIsRefusedByItsCause(String file, String column, String cause) {
        assertThatThrownBy(() -> Tables.text(FOREIGN.resolve(file), column))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void whatIsLeftOutOfASurveyIsNoted() {
        assertThat(Tables.notes(FOREIGN.resolve("v7.mat")))
                .singleElement()
                .asString()
                .contains("'z' is complex");
    }

    @ParameterizedTest
    @CsvSource({"snappy.parquet, y", "v4.mat, n", "v73.mat, out.time", "xlwt.xls, u"})
    void aPackedFileReadsTheSame(String file, String column) throws IOException {
        Path packed = folder.resolve("packed");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(FOREIGN.resolve(file), out);
        }
        assertThat(Tables.text(packed, column)).isEqualTo(Tables.text(FOREIGN.resolve(file), column));
    }

    @ParameterizedTest
    @CsvSource({"types.parquet, state", "zstd.parquet, y", "v4.mat, n", "v7.mat, big", "v73.mat, runs{1}", "xlwt.xls, u"
    })
    void aDamagedFileIsReadOrRefused(String file, String column) throws IOException {
        byte[] sound = Files.readAllBytes(FOREIGN.resolve(file));
        Random random = new Random(1);
        List<Throwable> failures = new ArrayList<>();
        for (int trial = 0; trial < 30; trial++) {
            byte[] bytes = Arrays.copyOf(sound, trial % 10 == 0 ? random.nextInt(sound.length) : sound.length);
            random.ints(2, 0, bytes.length + 1)
                    .filter(at -> at < bytes.length)
                    .forEach(at -> bytes[at] ^= (byte) random.nextInt());
            Path damaged = Files.write(folder.resolve("damaged" + trial), bytes);
            failures.add(catchThrowable(() -> Tables.text(damaged, column)));
        }
        assertThat(failures)
                .filteredOn(failure -> failure != null)
                .isNotEmpty()
                .hasOnlyElementsOfType(BadInputException.class);
    }

    @Test
    void aChangedParquetPageFailsItsChecksum() throws IOException {
        byte[] bytes = Files.readAllBytes(FOREIGN.resolve("none.parquet"));
        bytes[40]++;
        Path damaged = Files.write(folder.resolve("damaged"), bytes);
        assertThatThrownBy(() -> Tables.text(damaged)).hasMessageContainingAll("damaged", "checksum");
    }

    @Test
    void withoutTheOptionalLibrariesXlsxIsReadAndTheOthersNameWhatToAdd() throws Exception {
        List<URL> lean = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!new File(entry).getName().matches("(poi|jhdf|parquet|aircompressor)-.*")) {
                lean.add(new File(entry).toURI().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(lean.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            var text = loader.loadClass(Tables.class.getName()).getDeclaredMethod("text", Path.class, String[].class);
            text.setAccessible(true);
            assertThat((List<?>) text.invoke(null, FOREIGN.resolve("openpyxl.xlsx"), new String[] {"u"}))
                    .hasSize(3);
            for (String file : List.of("xlwt.xls", "v73.mat", "none.parquet")) {
                assertNamesOurVersions(catchThrowable(() -> text.invoke(null, FOREIGN.resolve(file), new String[0]))
                        .getCause()
                        .getMessage());
            }
        }
    }

    private static void assertNamesOurVersions(String message) {
        Matcher coordinates = Pattern.compile("[\\w.]+:([\\w-]+):([\\d.]+)").matcher(message);
        assertThat(coordinates.results().map(found -> found.group(1) + "-" + found.group(2) + ".jar"))
                .isNotEmpty()
                .allMatch(System.getProperty("java.class.path")::contains);
    }
}
