package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.switchid.data.Recording;

class DialectPropertyTest {
    private static final List<String> NAMES =
            List.of("Current (A)", "temp\u00e9rature", "=1+1", "<b>x</b>", "Force, N", "y");

    enum Quirk {
        DECIMAL_COMMA,
        QUOTES,
        PREAMBLE,
        UNITS,
        COMMENT_MARK,
        SUMMARY,
        EMPTY_ROWS,
        TRAILING_SEPARATOR,
        NO_HEADER,
        SETTINGS,
        FOOTER,
        DASHES,
        GZIP
    }

    record Form(String separator, String encoding, String lineEnd, Set<Quirk> quirks) {
        boolean has(Quirk quirk) {
            return quirks.contains(quirk);
        }

        String line(Stream<String> cells) {
            return cells.map(cell ->
                            has(Quirk.QUOTES) || cell.contains(separator.substring(0, 1)) ? '"' + cell + '"' : cell)
                    .collect(Collectors.joining(separator, "", has(Quirk.TRAILING_SEPARATOR) ? separator : ""));
        }

        String cell(double value) {
            String missing = has(Quirk.DASHES) ? "-" : separator.startsWith(" ") ? "NA" : "";
            String text = Double.isNaN(value) ? missing : Double.toString(value);
            return has(Quirk.DECIMAL_COMMA) ? text.replace('.', ',') : text;
        }
    }

    @Provide
    Arbitrary<Form> forms() {
        return Combinators.combine(
                        Arbitraries.of(",", ", ", ";", "\t", "|", " ", "   "),
                        Arbitraries.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"),
                        Arbitraries.of("\n", "\r\n", "\r"),
                        Arbitraries.of(Quirk.class).set())
                .as(Form::new);
    }

    @Property(seed = "1", tries = 400)
    void anyTableInAnyDialectReadsBackTheSame(@ForAll("forms") Form form, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int rows = 2 + random.nextInt(20);
        double[][] table = new double[2 + random.nextInt(NAMES.size() - 1)][rows];
        for (int i = 0; i < table.length; i++) {
            for (int row = 0; row < rows; row++) {
                boolean missing = i > 0 && row > 0 && random.nextInt(8) == 0;
                table[i][row] = missing ? Double.NaN : random.nextGaussian() * Math.pow(10, random.nextInt(13) - 6);
            }
        }
        List<String> names = form.has(Quirk.NO_HEADER)
                ? IntStream.rangeClosed(1, table.length)
                        .mapToObj(String::valueOf)
                        .toList()
                : NAMES.subList(0, table.length);
        Path file = Files.createTempFile("dialect", ".txt");
        try {
            try (OutputStream plain = Files.newOutputStream(file);
                    OutputStream out = form.has(Quirk.GZIP) ? new GZIPOutputStream(plain) : plain) {
                out.write(text(form, names, table).getBytes(Charset.forName(form.encoding())));
            }
            Recording read = RecordingReader.inputs()
                    .outputs(names.toArray(String[]::new))
                    .read(file);
            assertThat(Arrays.deepToString(IntStream.range(0, table.length)
                            .mapToObj(read::outputColumn)
                            .toArray()))
                    .isEqualTo(Arrays.deepToString(table));
        } finally {
            Files.delete(file);
        }
    }

    private static String text(Form form, List<String> names, double[][] table) {
        List<String> lines = new ArrayList<>();
        if (form.has(Quirk.PREAMBLE)) {
            lines.addAll(List.of("Bench log", "Operator: someone", ""));
        }
        if (!form.has(Quirk.NO_HEADER)) {
            lines.add((form.has(Quirk.COMMENT_MARK) ? "# " : "") + form.line(names.stream()));
            if (form.has(Quirk.SETTINGS)) {
                lines.add(form.line(labelled("Probe=", names)));
                lines.add(form.line(labelled("Range", names)));
            }
            if (form.has(Quirk.UNITS)) {
                lines.add(form.line(names.stream().map(name -> "[V]")));
            }
        }
        for (int row = 0; row < table[0].length; row++) {
            int at = row;
            lines.add(form.line(Arrays.stream(table).map(column -> form.cell(column[at]))));
            if (row % 5 == 0 && form.has(Quirk.EMPTY_ROWS)) {
                lines.add("");
            }
            if (row % 7 == 1 && form.has(Quirk.SUMMARY)) {
                lines.add(form.line(labelled("Total", names)));
            }
        }
        if (form.has(Quirk.FOOTER)) {
            lines.addAll(List.of(form.line(labelled("Max", names)), "End of log"));
        }
        return String.join(form.lineEnd(), lines);
    }

    private static Stream<String> labelled(String label, List<String> names) {
        return Stream.concat(Stream.of(label), names.stream().skip(1).map(name -> "12"));
    }

    @Property(seed = "1", tries = 100, edgeCases = EdgeCasesMode.NONE)
    void anyLongLogInAnyOrderReadsBackTheSame(@ForAll("forms") Form form, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int rows = 4 + random.nextInt(20);
        double[] level = random.doubles(rows).toArray();
        double[] valve = new double[rows];
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            String time = "2024-03-01T10:" + (10 + row) + ":00Z";
            lines.add(form.line(Stream.of("level", time, form.cell(level[row]))));
            valve[row] = row == 0 || random.nextInt(4) == 0 ? random.nextInt(2) : valve[row - 1];
            if (row == 0 || valve[row] != valve[row - 1]) {
                lines.add(form.line(Stream.of("valve", time, valve[row] == 1 ? "open" : "closed")));
            }
        }
        Collections.shuffle(lines, random);
        lines.add(0, form.line(Stream.of("tag", "time", "value")));
        if (form.has(Quirk.PREAMBLE)) {
            lines.addAll(0, List.of("Historian export", ""));
        }
        if (form.has(Quirk.FOOTER)) {
            lines.add("End of log");
        }
        Path file = Files.createTempFile("long", ".txt");
        try {
            Files.writeString(file, String.join(form.lineEnd(), lines), Charset.forName(form.encoding()));
            Recording read = RecordingReader.inputs("valve")
                    .outputs("level")
                    .time("time")
                    .pivot(List.of("tag"), "value")
                    .read(file);
            assertThat(read.inputColumn(0)).containsExactly(valve);
            assertThat(read.outputColumn(0)).containsExactly(level);
        } finally {
            Files.delete(file);
        }
    }
}
