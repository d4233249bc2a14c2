package org.switchid.io.internal.declared;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.stored.ColumnGrid;
import org.switchid.io.internal.stored.StoredTimes;
import org.switchid.io.internal.table.TableRows;

/** A NumPy file of one array: a vector, a matrix with a column for each signal, or records with named fields. */
public final class NumpyArray {

    private static final Pattern TYPE = Pattern.compile("([<>|=])([fiub])(\\d)|([<>])([Mm])8\\[(D|s|ms|us|ns)]");
    private static final Pattern FIELD = Pattern.compile("\\('([^']*)', *'([^']*)'(\\)?)");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([^)]*)\\)");
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "D",
            ChronoUnit.DAYS,
            "s",
            ChronoUnit.SECONDS,
            "ms",
            ChronoUnit.MILLIS,
            "us",
            ChronoUnit.MICROS,
            "ns",
            ChronoUnit.NANOS);

    private NumpyArray() {}

    /** Takes a file's first bytes, one to a character. */
    public static boolean begins(String head) {
        return head.startsWith("\u0093NUMPY");
    }

    /** A matrix's columns are called 1, 2, and so on. */
    public static TableRows rows(String name, Path file) throws IOException {
        ByteBuffer bytes;
        try (FileChannel channel = FileChannel.open(file)) {
            Limits.check(name, channel.size(), Integer.MAX_VALUE, "bytes");
            bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
        int start = bytes.get(6) == 1 ? 10 : 12;
        int length = start == 10 ? Short.toUnsignedInt(bytes.getShort(8)) : bytes.getInt(8);
        String head = (bytes.get(6) < 3 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8)
                .decode(bytes.slice(start, length))
                .toString();
        Matcher size = SHAPE.matcher(head);
        Checks.require(size.find(), "%s is a damaged NumPy file", name);
        long[] shape = Arrays.stream(StringUtils.split(size.group(1), ", L"))
                .mapToLong(Long::parseLong)
                .toArray();
        List<String> names = new ArrayList<>();
        List<String> types = new ArrayList<>();
        for (Matcher field = FIELD.matcher(head); field.find(); ) {
            Checks.require(
                    !field.group(3).isEmpty(),
                    "%s: field '%s' holds an array in each row; give each column its own",
                    name,
                    field.group(1));
            names.add(field.group(1));
            types.add(field.group(2));
        }
        Checks.require(
                shape.length == 1 || (shape.length == 2 && names.isEmpty()),
                "%s has the shape (%s), but needs one row for each time and one column for each signal",
                name,
                size.group(1));
        long width = shape.length == 1 ? 1 : shape[1];
        Limits.check(name, width, Limits.COLUMNS, "columns: transpose it, so that it has one row for each time");
        for (int column = names.size(); column < width; column++) {
            names.add(String.valueOf(column + 1));
            types.add(StringUtils.substringBetween(head, "'descr': '", "'"));
        }
        ByteBuffer data = bytes.slice(start + length, bytes.limit() - start - length);
        return new ColumnGrid(
                        name,
                        columns(
                                name,
                                data,
                                types,
                                shape[0],
                                shape.length == 2 && head.contains("'fortran_order': True")),
                        shape[0],
                        () -> {})
                .rows("NumPy", names);
    }

    private static List<IntFunction<String>> columns(
            String name, ByteBuffer data, List<String> types, long rows, boolean byColumn) {
        List<Matcher> kinds =
                types.stream().map(type -> TYPE.matcher(String.valueOf(type))).toList();
        for (int i = 0; i < kinds.size(); i++) {
            Checks.require(
                    kinds.get(i).matches() && !types.get(i).endsWith("f2"),
                    "%s holds values of the type '%s', and only real numbers and times are read: save it after astype(float)",
                    name,
                    types.get(i));
        }
        int stride = kinds.stream().mapToInt(NumpyArray::size).sum();
        Checks.require(rows > 0 && stride > 0, "%s has no rows", name);
        Checks.require(rows <= data.limit() / stride, "%s is cut off: it has fewer values than its shape says", name);
        List<IntFunction<String>> columns = new ArrayList<>();
        int offset = 0;
        for (Matcher kind : kinds) {
            int first = byColumn ? (int) (offset * rows) : offset;
            int step = byColumn ? size(kind) : stride;
            ByteBuffer own = data.duplicate()
                    .order(kind.group().startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            IntFunction<String> cell = reader(own, kind);
            columns.add(row -> cell.apply(first + row * step));
            offset += size(kind);
        }
        return columns;
    }

    private static int size(Matcher kind) {
        return kind.group(3) == null ? Long.BYTES : Integer.parseInt(kind.group(3));
    }

    private static IntFunction<String> reader(ByteBuffer data, Matcher kind) {
        int size = size(kind);
        if (kind.group(5) != null) {
            ChronoUnit unit = Objects.requireNonNull(UNITS.get(kind.group(6)));
            boolean stamps = kind.group(5).equals("M");
            return at -> data.getLong(at) == Long.MIN_VALUE
                    ? ""
                    : stamps
                            ? StoredTimes.stamp(LocalDate.EPOCH.atStartOfDay().plus(data.getLong(at), unit))
                            : StoredTimes.clock(Duration.of(data.getLong(at), unit));
        } else if (kind.group(2).equals("f")) {
            return at -> Double.toString(size == Float.BYTES ? data.getFloat(at) : data.getDouble(at));
        }
        boolean signed = kind.group(2).equals("i");
        return at -> {
            long value = size == 1
                    ? data.get(at)
                    : size == 2 ? data.getShort(at) : size == 4 ? data.getInt(at) : data.getLong(at);
            return signed
                    ? Long.toString(value)
                    : Long.toUnsignedString(value & (-1L >>> (Long.SIZE - Byte.SIZE * size)));
        };
    }
}
