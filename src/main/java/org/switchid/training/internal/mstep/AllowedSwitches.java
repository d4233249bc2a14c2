package org.switchid.training.internal.mstep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.training.TrainingSettings;

/**
 * The switches that the user allows. A mode may always stay.
 *
 * @param pairs of the mode before and the mode after; none if every switch is allowed
 */
public record AllowedSwitches(List<List<Integer>> pairs) {
    /** Up to so many modes, every numbering is tried. */
    private static final int MOST_PERMUTED = 8;

    public static AllowedSwitches of(TrainingSettings settings) {
        return new AllowedSwitches(settings.transitions());
    }

    /** One more than the highest mode that they name. */
    public int modes() {
        return 1
                + pairs.stream()
                        .flatMap(List::stream)
                        .mapToInt(Integer::intValue)
                        .max()
                        .orElse(-1);
    }

    public boolean allows(int from, int to) {
        return from == to || pairs.isEmpty() || pairs.contains(List.of(from, to));
    }

    /** The model with no chance of any other switch. */
    public SwitchingModel imposedOn(SwitchingModel model) {
        if (pairs.isEmpty()) {
            return model;
        }
        double[][] matrix = model.transitions().matrix();
        for (int from = 0; from < matrix.length; from++) {
            for (int to = 0; to < matrix.length; to++) {
                matrix[from][to] = allows(from, to) ? matrix[from][to] : 0;
            }
            Vectors.normalise(matrix[from]);
        }
        Transitions chain =
                Transitions.markov(matrix).startingFrom(model.transitions().initial());
        return model.toBuilder()
                .transitions(model.transitions().gate().map(chain::drivenBy).orElse(chain))
                .build();
    }

    /** The paths in the numbering under which the fewest of their switches are forbidden. Of equal ones, the first has most rows in mode 0. */
    public List<Series> renumbered(List<Series> paths) {
        if (pairs.isEmpty()) {
            return paths;
        }
        int[][] counts = counts(paths);
        int[] order = ModeOrder.byRows(TransitionCounts.rows(modes(), paths));
        int[] best = order.length > MOST_PERMUTED ? swapped(order, counts) : permuted(order, 0, counts);
        return ModeOrder.renumbered(paths, best);
    }

    /** The best order that begins as this one does, up to a place. */
    private int[] permuted(int[] order, int from, int[][] counts) {
        return IntStream.range(from, order.length)
                .mapToObj(other -> permuted(withSwap(order, from, other), from + 1, counts))
                .min(Comparator.comparingInt(one -> forbidden(one, counts)))
                .orElse(order);
    }

    /** Swaps two modes for as long as that helps. */
    private int[] swapped(int[] order, int[][] counts) {
        return IntStream.range(0, order.length * order.length)
                .mapToObj(pair -> withSwap(order, pair / order.length, pair % order.length))
                .min(Comparator.comparingInt(one -> forbidden(one, counts)))
                .filter(best -> forbidden(best, counts) < forbidden(order, counts))
                .map(best -> swapped(best, counts))
                .orElse(order);
    }

    private static int[] withSwap(int[] order, int one, int other) {
        int[] next = order.clone();
        ArrayUtils.swap(next, one, other);
        return next;
    }

    private int forbidden(int[] order, int[][] counts) {
        return Arrays.stream(counts).flatMapToInt(Arrays::stream).sum()
                - pairs.stream()
                        .distinct()
                        .mapToInt(pair -> counts[order[pair.get(0)]][order[pair.get(1)]])
                        .sum();
    }

    private int[][] counts(List<Series> paths) {
        int[][] counts = new int[modes()][modes()];
        for (Series path : paths) {
            for (int t = 1; t < path.rows(); t++) {
                counts[path.known[t - 1]][path.known[t]] += path.known[t - 1] == path.known[t] ? 0 : 1;
            }
        }
        return counts;
    }

    /** A warning if over a tenth of the switches that were found without this knowledge are forbidden. */
    public List<String> doubts(List<Series> paths) {
        if (pairs.isEmpty()) {
            return List.of();
        }
        int[][] counts = counts(paths);
        int all = Arrays.stream(counts).flatMapToInt(Arrays::stream).sum();
        int forbidden = forbidden(MathArrays.natural(modes()), counts);
        return 10 * forbidden <= all
                ? List.of()
                : List.of("the data seem to make switches that " + Option.TRANSITIONS + " forbids: " + forbidden
                        + " of " + all + ". The model gets round them by brief stays in other modes");
    }
}
