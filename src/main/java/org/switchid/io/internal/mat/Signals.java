package org.switchid.io.internal.mat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.mat.MatValue.CellArray;
import org.switchid.io.internal.mat.MatValue.Numeric;
import org.switchid.io.internal.mat.MatValue.Structure;
import org.switchid.io.internal.mat.MatValue.Text;
import org.switchid.io.internal.mat.MatValue.Unread;
import org.switchid.io.internal.stored.LeftOut;

/** Every run of samples in a file's variables, under the name that MATLAB would take for it. */
final class Signals {
    /** A vector, a matrix's column or a field, under its full name such as {@code out.signals(2).values(:,1)}. */
    record Signal(String path, int length, IntFunction<String> cell) {
        /** The name without the structures around it, unless an index among them tells it from its like. */
        String field() {
            int start = path.lastIndexOf('.') + 1;
            return StringUtils.containsAny(path.substring(0, start), "({") ? path : path.substring(start);
        }
    }

    /** One line through an array, along its longest dimension. The index is empty if it is the whole array. */
    private record Line(String index, int length, int first, int stride) {
        <T> IntFunction<T> of(IntFunction<T> element) {
            return i -> element.apply(first + i * stride);
        }
    }

    private final String name;
    private final List<Signal> all = new ArrayList<>();
    private final LeftOut leftOut = new LeftOut();

    Signals(String name, Map<String, MatValue> variables) {
        this.name = name;
        variables.forEach(this::collect);
    }

    List<Signal> all() {
        return all;
    }

    LeftOut leftOut() {
        return leftOut;
    }

    private void collect(String path, MatValue value) {
        if (value.count() == 0) {
            return;
        }
        if (value instanceof Unread unread) {
            leftOut.add(path, unread.reason());
        } else if (value instanceof Text text) {
            add(path, (int) text.count(), text.element());
        } else if (value instanceof Numeric numbers) {
            for (Line line : lines(path, value, "(", ")")) {
                add(path + line.index(), line.length(), line.of(numbers.element()));
            }
        } else if (value instanceof CellArray cells) {
            collectCells(path, cells);
        } else if (value instanceof Structure structure) {
            structure.fields().forEach((field, element) -> {
                if (value.count() == 1) {
                    collect(path + "." + field, element.apply(0));
                } else {
                    across(path + "." + field, i -> path + "(" + (i + 1) + ")." + field, (int) value.count(), element);
                }
            });
        }
    }

    private void collectCells(String path, CellArray cells) {
        for (Line line : lines(path, cells, "{", "}")) {
            String index = line.index().isEmpty() ? "{:}" : line.index();
            across(
                    path + line.index(),
                    i -> path + index.replace(":", Integer.toString(i + 1)),
                    line.length(),
                    line.of(cells.element()));
        }
    }

    /** Takes the elements of a cell or structure array as one sample each if they can be, or else one by one. */
    private void across(String path, IntFunction<String> pathOfOne, int count, IntFunction<MatValue> element) {
        MatValue first = element.apply(0);
        if (every(count, element, Signals::isSample)) {
            add(path, count, i -> sample(element.apply(i)));
        } else if (count > 1 && every(count, element, one -> areLikeStructures(one, first))) {
            for (String field : ((Structure) first).fields().keySet()) {
                across(
                        path + "." + field,
                        i -> pathOfOne.apply(i) + "." + field,
                        count,
                        i -> Objects.requireNonNull(
                                        ((Structure) element.apply(i)).fields().get(field))
                                .apply(0));
            }
        } else if (first.count() < count
                && every(
                        count,
                        element,
                        one -> one instanceof Numeric && one.size().equals(first.size()))) {
            IntStream.range(0, (int) first.count())
                    .forEach(k -> add(
                            path + "(" + (k + 1) + ")",
                            count,
                            i -> ((Numeric) element.apply(i)).element().apply(k)));
        } else if (count > Limits.COLUMNS) {
            leftOut.add(path, "more unlike arrays than the limit of " + Limits.COLUMNS + " columns");
        } else {
            IntStream.range(0, count).forEach(i -> collect(pathOfOne.apply(i), element.apply(i)));
        }
    }

    private static boolean every(int count, IntFunction<MatValue> element, Predicate<MatValue> test) {
        return IntStream.range(0, count).mapToObj(element).allMatch(test);
    }

    private static boolean areLikeStructures(MatValue one, MatValue other) {
        return one instanceof Structure a
                && other instanceof Structure b
                && a.count() == 1
                && a.fields().keySet().equals(b.fields().keySet());
    }

    private static boolean isSample(MatValue value) {
        return value.count() == 0 || (value.count() == 1 && (value instanceof Numeric || value instanceof Text));
    }

    private static String sample(MatValue value) {
        if (value.count() == 0) {
            return "NaN";
        }
        return (value instanceof Text text ? text.element() : ((Numeric) value).element()).apply(0);
    }

    private List<Line> lines(String path, MatValue array, String open, String close) {
        List<Integer> size = array.size();
        int length = size.stream().max(Integer::compare).orElseThrow();
        long width = array.count() / length;
        if (width > Limits.COLUMNS || array.count() > Integer.MAX_VALUE) {
            leftOut.add(path, "larger than the limit of " + Limits.COLUMNS + " columns, or of 2^31 elements");
            return List.of();
        }
        int along = size.indexOf(length);
        int stride = size.subList(0, along).stream().reduce(1, Math::multiplyExact);
        return IntStream.range(0, (int) width)
                .map(k -> k % stride + k / stride * stride * length)
                .mapToObj(first -> new Line(
                        width == 1 ? "" : open + subscripts(size, along, first) + close, length, first, stride))
                .toList();
    }

    /** Such as {@code 2,1,:} for the line along the third dimension that begins at this element. */
    private static String subscripts(List<Integer> size, int along, int element) {
        StringJoiner subscripts = new StringJoiner(",");
        for (int dimension = 0, rest = element; dimension < size.size(); rest /= size.get(dimension++)) {
            subscripts.add(dimension == along ? ":" : Integer.toString(rest % size.get(dimension) + 1));
        }
        return subscripts.toString();
    }

    private void add(String path, int length, IntFunction<String> cell) {
        all.add(new Signal(path, length, cell));
        Limits.check(name, all.size(), Limits.MAT_ARRAYS, "arrays and cells");
    }
}
