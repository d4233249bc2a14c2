package org.switchid.io.internal.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.table.TableRows;

/** A MATLAB file of version 4, as oscilloscopes and Modelica tools write it: matrices, each after five integers. */
public final class Mat4File {
    private static final int HEADER_BYTES = 20;
    private static final int MOST_NAME_BYTES = 256;
    /** By the type's tens digit: double, single, int32, int16, uint16 and uint8. */
    private static final int[] ELEMENT_BYTES = {8, 4, 4, 2, 2, 1};

    /** The type's decimal digits are the byte order, 0, the precision, and 0 for numbers, 1 for text or 2 if sparse. */
    private record Header(int type, int rows, int columns, int imaginary, int nameBytes) {
        static Header read(ByteBuffer in) {
            int little = in.order(ByteOrder.LITTLE_ENDIAN).getInt(in.position());
            in.order(little >= 0 && little < 1000 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            return new Header(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt());
        }

        int precision() {
            return type % 1000 / 10;
        }

        boolean isSound() {
            boolean known = type >= 0 && type < 2000 && precision() < ELEMENT_BYTES.length && type % 10 <= 2;
            boolean named = nameBytes > 1 && nameBytes <= MOST_NAME_BYTES;
            return known && named && rows >= 0 && columns >= 0 && (imaginary == 0 || imaginary == 1);
        }
    }

    private Mat4File() {}

    /** Whether a file with these first bytes is of this format, which has no signature. */
    public static boolean begins(byte[] head) {
        return head.length > HEADER_BYTES && Header.read(ByteBuffer.wrap(head)).isSound();
    }

    /** The wanted signals, or else the longest ones. */
    public static TableRows rows(String name, Path path, List<String> wanted) throws IOException {
        Limits.checkUnpacked(name, Files.size(path), Limits.MAT_BYTES);
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(path));
        Map<String, MatValue> variables = new LinkedHashMap<>();
        while (in.hasRemaining()) {
            Header header = Header.read(in);
            if (!header.isSound()) {
                throw new IOException("a matrix has no valid header");
            }
            String variable = StandardCharsets.ISO_8859_1
                    .decode(take(in, header.nameBytes()))
                    .toString();
            double bytes = (double) header.rows() * header.columns() * ELEMENT_BYTES[header.precision()];
            variables.put(Cells.trimmed(variable), value(header, take(in, bytes * (1 + header.imaginary()))));
            Limits.check(name, variables.size(), Limits.MAT_ARRAYS, "arrays and cells");
        }
        return new MatTable(name, variables).rows(wanted, () -> {});
    }

    private static ByteBuffer take(ByteBuffer in, double bytes) throws IOException {
        if (bytes > in.remaining()) {
            throw new IOException("an array does not fit its stated size");
        }
        ByteBuffer part = in.slice(in.position(), (int) bytes).order(in.order());
        in.position(in.position() + part.limit());
        return part;
    }

    private static MatValue value(Header header, ByteBuffer data) {
        List<Integer> size = List.of(header.rows(), header.columns());
        return switch (header.type() % 10) {
            case 1 -> MatValue.text(size, i -> (int) number(data, header.precision(), i));
            case 2 -> MatValue.Unread.SPARSE;
            default ->
                header.imaginary() == 1
                        ? MatValue.Unread.COMPLEX
                        : new MatValue.Numeric(size, i -> Double.toString(number(data, header.precision(), i)));
        };
    }

    private static double number(ByteBuffer data, int precision, int index) {
        int at = index * ELEMENT_BYTES[precision];
        return switch (precision) {
            case 0 -> data.getDouble(at);
            case 1 -> data.getFloat(at);
            case 2 -> data.getInt(at);
            case 3 -> data.getShort(at);
            case 4 -> data.getChar(at);
            default -> Byte.toUnsignedInt(data.get(at));
        };
    }
}
