package org.switchid.training.internal.mstep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Decoder;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.decoding.Decoding;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.threads.Workers;

/** Counts each mode's rows, and numbers the modes from most rows to fewest. */
public final class ModeOrder {
    public static final int FEWEST_ROWS = 10;

    private ModeOrder() {}

    /** The data with each row's mode as the model would segment it. */
    public static List<Series> segmented(SwitchingModel model, Decoder decoder, List<Series> data, Workers workers) {
        return model.transitions().isBlended()
                ? workers.share(data, series -> largestShares(model, series))
                : decode(model, decoder, data, workers);
    }

    private static Series largestShares(SwitchingModel model, Series series) {
        ModeFilter filter = new ModeFilter(Dynamics.pruned(model));
        int[] modes = new int[series.rows()];
        for (int t = 0; t < modes.length; t++) {
            filter.step(series.inputs[t], series.outputs[t], series.known[t]);
            modes[t] = Vectors.argMax(filter.shares);
        }
        return series.along(modes);
    }

    /** The data with a decoder's mode in every row. */
    public static List<Series> decode(SwitchingModel model, Decoder decoder, List<Series> data, Workers workers) {
        return workers.share(
                data, series -> series.along(Decoding.path(Dynamics.pruned(model), model.window(), decoder, series)));
    }

    /** Warnings of the modes that have too few of these rows. */
    public static List<String> rare(int[] rows) {
        List<String> warnings = new ArrayList<>();
        for (int mode = 0; mode < rows.length; mode++) {
            if (rows[mode] == 0) {
                warnings.add("mode " + mode + " is unused: no training row falls in it, so try fewer modes");
            } else if (rows[mode] < FEWEST_ROWS) {
                warnings.add("mode " + mode + " is almost unused: its " + rows[mode]
                        + " training rows are too few to learn it from");
            }
        }
        return warnings;
    }

    /** For each new number, the old one. */
    public static int[] byRows(int[] rows) {
        return IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingInt(mode -> -rows[mode]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The same model, in which mode k is the old mode {@code order[k]}. */
    public static SwitchingModel renumbered(SwitchingModel model, int[] order) {
        if (ArrayUtils.isSorted(order)) {
            return model;
        }
        double[][] matrix = model.transitions().matrix();
        Transitions transitions = Transitions.markov(Arrays.stream(order)
                        .mapToObj(from -> picked(matrix[from], order))
                        .toArray(double[][]::new))
                .startingFrom(picked(model.transitions().initial(), order));
        Optional<ModeMap> gate =
                model.transitions().gate().map(map -> ModeMap.of(Layers.reordered(map.network(), order)));
        if (gate.isPresent()) {
            transitions = model.transitions().isBlended()
                    ? Transitions.blended(order.length, gate.get())
                    : transitions.drivenBy(gate.get());
        }
        return model.toBuilder()
                .modes(Arrays.stream(order).mapToObj(model.modes()::get).toList())
                .transitions(transitions)
                .build();
    }

    /** The same for the modes of rows. */
    public static List<Series> renumbered(List<Series> paths, int[] order) {
        return paths.stream()
                .map(path -> path.along(Arrays.stream(path.known)
                        .map(mode -> ArrayUtils.indexOf(order, mode))
                        .toArray()))
                .toList();
    }

    private static double[] picked(double[] values, int[] order) {
        return Arrays.stream(order).mapToDouble(index -> values[index]).toArray();
    }
}
