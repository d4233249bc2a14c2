package org.switchid.io.internal.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.switchid.io.internal.table.TableRows;
import us.hebi.matlab.mat.format.BufferAllocator;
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
    /** The loader decodes 16-bit text in its buffer's byte order, so that must be the file's. */
    private record Buffers(ByteOrder order) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes).order(order);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }

    private Mat5File() {}

    /** The wanted signals, or else the longest ones. */
    public static TableRows rows(String name, Path path, List<String> wanted) throws IOException {
        ByteOrder order = MatSizes.check(name, path);
        try (Source source = Sources.openStreamingFile(path.toFile())) {
            MatFile file = Mat5.newReader(source)
                    .setBufferAllocator(new Buffers(order))
                    .disableSubsystemProcessing()
                    .readMat();
            Map<String, MatValue> variables = new LinkedHashMap<>();
            for (MatFile.Entry entry : file.getEntries()) {
                // The one without a name holds the insides of the objects.
                if (!entry.getName().isEmpty()) {
                    variables.put(entry.getName(), value(entry.getValue()));
                }
            }
            return new MatTable(name, variables).rows(wanted, () -> {});
        }
    }

    private static MatValue value(Array array) {
        if (array instanceof Opaque object) {
            return MatValue.object(object.getClassName());
        }
        List<Integer> size = Arrays.stream(array.getDimensions()).boxed().toList();
        if (array instanceof Matrix matrix) {
            return matrix.isComplex() ? MatValue.COMPLEX : new MatValue.Numeric(size, i -> number(matrix, i));
        } else if (array instanceof Char text) {
            return MatValue.text(size, i -> (int) text.getChar(i));
        } else if (array instanceof Cell cells) {
            return new MatValue.CellArray(size, values(array, cells::get));
        } else if (array instanceof Struct structure) {
            Map<String, IntFunction<MatValue>> fields = new LinkedHashMap<>();
            structure.getFieldNames().forEach(field -> fields.put(field, values(array, i -> structure.get(field, i))));
            return new MatValue.Structure(size, fields);
        }
        return MatValue.object(array.getType().toString());
    }

    private static IntFunction<MatValue> values(Array array, IntFunction<Array> element) {
        return IntStream.range(0, array.getNumElements()).mapToObj(element).map(Mat5File::value).toList()::get;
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
