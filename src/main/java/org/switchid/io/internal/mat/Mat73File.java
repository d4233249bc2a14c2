package org.switchid.io.internal.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.stored.Decoding;
import org.switchid.io.internal.table.TableRows;

/** A MATLAB file as {@code -v7.3} writes it, which is HDF5. An array's numbers are loaded only once it is chosen. */
public final class Mat73File {
    private static final Set<String> NUMERIC = Set.of(
            "", "double", "single", "logical", "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32",
            "uint64");

    /** A dataset's elements. */
    private final class Elements {
        private final Dataset dataset;
        private @Nullable Object loaded;

        Elements(Dataset dataset) {
            this.dataset = dataset;
        }

        Number get(int index) {
            if (loaded == null) {
                loaded = load(dataset);
            }
            return (Number) Array.get(loaded, index);
        }

        String text(int index) {
            Number number = get(index);
            boolean exact = number instanceof Long || number instanceof BigInteger;
            return exact && dataset.getDataType().getSize() == Long.BYTES
                    ? number.toString()
                    : Double.toString(number.doubleValue());
        }
    }

    private final String name;
    private final HdfFile file;
    private long bytes;
    private long arrays;

    private Mat73File(String name, HdfFile file) {
        this.name = name;
        this.file = file;
    }

    /** The wanted signals, or else the longest ones. */
    public static TableRows rows(String name, Path path, List<String> wanted) throws IOException {
        HdfFile file = new HdfFile(path);
        return Decoding.owning(
                file::close, () -> new MatTable(name, new Mat73File(name, file).variables()).rows(wanted, file::close));
    }

    private Map<String, MatValue> variables() {
        Map<String, MatValue> variables = new LinkedHashMap<>();
        file.getChildren().forEach((variable, node) -> {
            // #refs# and #subsystem# hold the insides of cells and objects.
            if (!variable.startsWith("#")) {
                variables.put(variable, value(node, 1));
            }
        });
        return variables;
    }

    private MatValue value(Node node, int depth) {
        Limits.check(name, depth, Limits.MAT_DEPTH, "levels of nesting");
        Limits.check(name, ++arrays, Limits.MAT_ARRAYS, "arrays and cells");
        if (node.isLink()) {
            // It may lead into another file.
            return new MatValue.Unread("a link");
        }
        String type = matlabClass(node);
        if (node.getAttribute("MATLAB_sparse") != null) {
            return MatValue.Unread.SPARSE;
        } else if (node instanceof Group group) {
            return type.isEmpty() || type.equals("struct") ? structure(group, depth) : MatValue.object(type);
        }
        return array((Dataset) node, type, depth);
    }

    private MatValue array(Dataset dataset, String type, int depth) {
        Attribute empty = dataset.getAttribute("MATLAB_empty");
        if (dataset.isEmpty() || (empty != null && !Integer.valueOf(0).equals(empty.getData()))) {
            return MatValue.Numeric.EMPTY;
        } else if (dataset.getDataType() instanceof Reference) {
            return new MatValue.CellArray(size(dataset), referred(dataset, depth));
        }
        Elements elements = new Elements(dataset);
        if (type.equals("char")) {
            return MatValue.text(size(dataset), i -> elements.get(i).intValue());
        } else if (!NUMERIC.contains(type)) {
            return MatValue.object(type);
        }
        return dataset.isCompound() ? MatValue.Unread.COMPLEX : new MatValue.Numeric(size(dataset), elements::text);
    }

    /** In an array of structures, each field is an array of references that has no class of its own. */
    private MatValue structure(Group group, int depth) {
        List<Integer> size = List.of(1, 1);
        Map<String, IntFunction<MatValue>> fields = new LinkedHashMap<>();
        for (Node field : group) {
            if (field instanceof Dataset dataset
                    && dataset.getDataType() instanceof Reference
                    && matlabClass(field).isEmpty()) {
                size = size(dataset);
                fields.put(field.getName(), referred(dataset, depth));
            } else {
                fields.put(field.getName(), List.of(value(field, depth + 1))::get);
            }
        }
        return new MatValue.Structure(size, fields);
    }

    private IntFunction<MatValue> referred(Dataset references, int depth) {
        Limits.check(name, references.getSize(), Limits.MAT_ARRAYS, "arrays and cells");
        return Arrays.stream((long[]) load(references))
                .mapToObj(address -> value(file.getNodeByAddress(address), depth + 1))
                .toList()::get;
    }

    private Object load(Dataset dataset) {
        Limits.checkUnpacked(name, dataset.getSizeInBytes(), Limits.MAT_BYTES);
        bytes += dataset.getSizeInBytes();
        Limits.checkUnpacked(name, bytes, Limits.MAT_BYTES);
        return dataset.getDataFlat();
    }

    private static String matlabClass(Node node) {
        Attribute type = node.getAttribute("MATLAB_class");
        return type == null ? "" : String.valueOf(type.getData());
    }

    /** HDF5 lists the dimensions in the other order, so its elements lie as MATLAB counts them. */
    private static List<Integer> size(Dataset dataset) {
        List<Integer> size = new ArrayList<>();
        for (int length : dataset.getDimensions()) {
            size.add(0, length);
        }
        while (size.size() < 2) {
            size.add(1);
        }
        return size;
    }
}
