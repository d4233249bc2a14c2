package org.switchid.inference.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;
import org.switchid.model.SwitchingModel;

/** Reads and writes {@link SwitchingModel#statistics} as arrays. */
public final class Statistics {
    private Statistics() {}

    /** The values under a name, if there are that many. A model whose parts were replaced may hold others. */
    public static Optional<double[]> of(SwitchingModel model, String name, int length) {
        return Optional.ofNullable(model.statistics().get(name))
                .filter(values -> values.size() == length)
                .map(values -> values.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The same as a matrix, stored row by row. */
    public static Optional<double[][]> of(SwitchingModel model, String name, int rows, int columns) {
        return of(model, name, rows * columns)
                .map(flat -> IntStream.range(0, rows)
                        .mapToObj(row -> Arrays.copyOfRange(flat, row * columns, (row + 1) * columns))
                        .toArray(double[][]::new));
    }

    /** The model with these rows under a name, or without that name if a value is not finite. */
    public static SwitchingModel with(SwitchingModel model, String name, double[]... rows) {
        Map<String, List<Double>> all = new HashMap<>(model.statistics());
        all.remove(name);
        if (Arrays.stream(rows).allMatch(Vectors::allFinite)) {
            all.put(
                    name,
                    Arrays.stream(rows).flatMapToDouble(Arrays::stream).boxed().toList());
        }
        return model.toBuilder().statistics(all).build();
    }
}
