package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.switchid.data.Recording;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Random tables come back exactly from each binary format. */
class BinaryRoundTripTest {
    private static final List<String> NAMES = List.of("Current", "Voltage", "Flow", "Level", "Torque");

    /** The first column is whole, and the others have gaps. */
    private static double[][] columns(Random random) {
        double[][] columns = new double[2 + random.nextInt(NAMES.size() - 1)][8 + random.nextInt(60)];
        for (double[] column : columns) {
            double scale = Math.pow(10, random.nextInt(25) - 12);
            Arrays.setAll(
                    column,
                    row -> column != columns[0] && row > 0 && random.nextInt(8) == 0
                            ? Double.NaN
                            : random.nextBoolean() ? random.nextInt(2000) - 1000 : scale * random.nextGaussian());
        }
        return columns;
    }

    private static void assertReadsBack(byte[] bytes, List<String> names, double[][] columns) throws IOException {
        Path file = Files.write(Files.createTempFile("table", ""), bytes);
        try {
            Recording read = RecordingReader.inputs(names.get(0))
                    .outputs(names.subList(1, columns.length).toArray(String[]::new))
                    .read(file);
            assertThat(read.inputColumn(0)).isEqualTo(columns[0]);
            IntStream.range(1, columns.length)
                    .forEach(i -> assertThat(read.outputColumn(i - 1)).isEqualTo(columns[i]));
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 40, seed = "1")
    void workbooksWithPreamblesUnitsAndFooters(@ForAll long seed, @ForAll Workbooks kind) throws IOException {
        Random random = new Random(seed);
        double[][] columns = columns(random);
        List<List<Object>> rows = new ArrayList<>();
        List<List<Object>> preamble =
                List.of(List.of("Bench 3"), List.of("Operator", "Kim"), List.of(), List.of("Rate", 10));
        rows.addAll(preamble.subList(0, random.nextInt(preamble.size() + 1)));
        rows.add(List.copyOf(NAMES.subList(0, columns.length)));
        if (random.nextBoolean()) {
            rows.add(List.<Object>of("A", "V", "l/s", "m", "Nm").subList(0, columns.length));
        }
        IntStream.range(0, columns[0].length)
                .forEach(row -> rows.add(Arrays.stream(columns)
                        .<Object>map(column -> column[row])
                        .toList()));
        List<List<Object>> footer = List.of(List.of("Total", 12.5), List.of(), List.of("End of log"));
        rows.addAll(footer.subList(0, random.nextInt(footer.size() + 1)));
        assertReadsBack(kind.write(rows, "General"), NAMES, columns);
    }

    @Property(tries = 30, seed = "2")
    void parquetInRowGroupsOfAnySize(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[][] columns = columns(random);
        assertReadsBack(
                ParquetFiles.write(NAMES.subList(0, columns.length), columns, 1 + random.nextInt(40)), NAMES, columns);
    }

    @Property(tries = 30, seed = "3")
    void matlabStructureArraysAndCells(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[][] columns = columns(random);
        Struct signals = Mat5.newStruct(1, columns.length);
        Cell cells = Mat5.newCell(columns.length, 1);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            double[] column = columns[i];
            Matrix vector = random.nextBoolean() ? Mat5.newMatrix(1, column.length) : Mat5.newMatrix(column.length, 1);
            IntStream.range(0, column.length).forEach(row -> vector.setDouble(row, column[row]));
            signals.set("values", i, vector);
            cells.set(i, vector);
            names.add(random.nextBoolean() ? "out.signals(" + (i + 1) + ").values" : "c{" + (i + 1) + "}");
        }
        ByteBuffer bytes = ByteBuffer.allocate(1 << 14).order(ByteOrder.nativeOrder());
        Mat5.newMatFile()
                .addArray("out", Mat5.newStruct().set("signals", signals))
                .addArray("c", cells)
                .writeTo(Sinks.wrap(bytes));
        assertReadsBack(Arrays.copyOf(bytes.array(), bytes.position()), names, columns);
    }

    @Property(tries = 20, seed = "4")
    void matlab4InEitherByteOrder(@ForAll long seed, @ForAll boolean big) throws IOException {
        double[][] columns = columns(new Random(seed));
        ByteBuffer bytes = ByteBuffer.allocate(22 + 8 * columns.length * columns[0].length)
                .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        IntStream.of(big ? 1000 : 0, columns[0].length, columns.length, 0, 2).forEach(bytes::putInt);
        bytes.put("x\0".getBytes(StandardCharsets.US_ASCII));
        Arrays.stream(columns).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
        assertReadsBack(
                bytes.array(),
                IntStream.rangeClosed(1, columns.length)
                        .mapToObj(i -> "x(:," + i + ")")
                        .toList(),
                columns);
    }
}
