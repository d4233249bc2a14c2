package org.switchid.io.internal.mat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.switchid.io.internal.table.TableRows;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** A MATLAB file as {@code -v6} and {@code -v7} write it. */
public final class Mat5File {
    private final Map<String, MatValue> variables = new LinkedHashMap<>();
    private final boolean foreignOrder;

    private Mat5File(ByteOrder order) {
        foreignOrder = !order.equals(ByteOrder.nativeOrder());
    }

    /** The wanted signals, or else the longest ones. */
    public static TableRows rows(String name, Path path, List<String> wanted) throws IOException {
        MatSizes.Survey survey = MatSizes.check(name, path);
        Mat5File reader = new Mat5File(survey.order());
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            byte[] header = in.readNBytes(MatSizes.HEADER_BYTES);
            for (long length : survey.lengths()) {
                reader.load(ArrayUtils.addAll(header, in.readNBytes(Math.toIntExact(length))));
            }
        }
        return new MatTable(name, reader.variables).rows(wanted, () -> {});
    }

    /** Each variable is loaded as a file of its own, so that one that the loader cannot read does not cost the others. */
    private void load(byte[] file) {
        StringBuilder name = new StringBuilder();
        try (Source source = Sources.wrap(file)) {
            MatFile loaded = Mat5.newReader(source)
                    .disableSubsystemProcessing()
                    .setEntryFilter(entry -> {
                        name.append(entry.getName());
                        return true;
                    })
                    .readMat();
            for (MatFile.Entry entry : loaded.getEntries()) {
                // The one without a name holds the insides of the objects.
                if (!entry.getName().isEmpty()) {
                    variables.put(entry.getName(), value(entry.getValue()));
                }
            }
        } catch (IOException | RuntimeException e) {
            variables.put(
                    name.isEmpty() ? "variable " + (variables.size() + 1) : name.toString(),
                    new MatValue.Unread(
                            "damaged, or of a kind that cannot be read, such as an enumeration: save its numbers as a full array"));
        }
    }

    private MatValue value(Array array) {
        if (array instanceof Opaque object) {
            return MatValue.object(object.getClassName());
        }
        List<Integer> size = Arrays.stream(array.getDimensions()).boxed().toList();
        if (array instanceof Matrix matrix) {
            return matrix.isComplex() ? MatValue.Unread.COMPLEX : new MatValue.Numeric(size, i -> number(matrix, i));
        } else if (array instanceof Char text) {
            boolean swapped = foreignOrder && isStoredAsUint16(text);
            return MatValue.text(
                    size, i -> (int) (swapped ? Character.reverseBytes(text.getChar(i)) : text.getChar(i)));
        } else if (array instanceof Cell cells) {
            return new MatValue.CellArray(size, values(array, cells::get));
        } else if (array instanceof Struct structure) {
            Map<String, IntFunction<MatValue>> fields = new LinkedHashMap<>();
            structure.getFieldNames().forEach(field -> fields.put(field, values(array, i -> structure.get(field, i))));
            return new MatValue.Structure(size, fields);
        }
        return MatValue.object(array.getType().toString());
    }

    private IntFunction<MatValue> values(Array array, IntFunction<Array> element) {
        return IntStream.range(0, array.getNumElements())
                .mapToObj(element)
                .map(this::value)
                .toList()::get;
    }

    /** The loader takes such text in this machine's byte order, whatever the file's, and has no getter for the type. */
    private static boolean isStoredAsUint16(Char text) {
        try {
            return FieldUtils.readField(text, "encoding", true) == CharEncoding.UInt16;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String number(Matrix matrix, int index) {
        if (matrix instanceof Sparse) {
            return Double.toString(matrix.getDouble(index % matrix.getNumRows(), index / matrix.getNumRows()));
        }
        return switch (matrix.getType()) {
            case UInt64 -> Long.toUnsignedString(matrix.getLong(index));
            case Int64 -> Long.toString(matrix.getLong(index));
            default -> Double.toString(matrix.getDouble(index));
        };
    }
}
