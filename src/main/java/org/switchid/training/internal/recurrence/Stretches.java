package org.switchid.training.internal.recurrence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;

/**
 * Paths of a few long stretches. Dynamic programming cuts a row of blocks into the stretches that are worth most, and the most
 * alike of those are merged into modes. What a set of blocks is worth follows from the sum of their statistics.
 */
final class Stretches {
    private final Blocks blocks;
    private final ToDoubleFunction<double[]> worth;

    /** The statistics of all blocks before each. */
    private final double[][] before;

    /** {@code [stretches - 1][end]}: where the last stretch begins, in the best cut of the blocks before that end. */
    private final int[][] lastStart;

    /** @param statistics {@code [block][any]} */
    Stretches(Blocks blocks, double[][] statistics, ToDoubleFunction<double[]> worth) {
        this.blocks = blocks;
        this.worth = worth;
        int count = blocks.count();
        before = new double[count + 1][statistics[0].length];
        for (int block = 0; block < count; block++) {
            before[block + 1] = plus(before[block], 1, statistics[block]);
        }
        lastStart = new int[count][count + 1];
        double[][] best = new double[count][];
        Arrays.setAll(best, any -> Vectors.filled(count + 1, Double.NEGATIVE_INFINITY));
        for (int end = 1; end <= count; end++) {
            best[0][end] = worth.applyAsDouble(before[end]);
            for (int start = 1; start < end; start++) {
                double own = worth.applyAsDouble(plus(before[end], -1, before[start]));
                for (int cuts = 1; cuts <= start; cuts++) {
                    if (best[cuts - 1][start] + own > best[cuts][end]) {
                        best[cuts][end] = best[cuts - 1][start] + own;
                        lastStart[cuts][end] = start;
                    }
                }
            }
        }
    }

    /** A mode for each block, and what the modes are worth together. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Grouping(int[] modes, double worth) {}

    /** The best path of so many modes, each of which may come back about once. */
    int[] path(int modes) {
        return blocks.spread(IntStream.rangeClosed(modes, 2 * modes + 1)
                .mapToObj(stretches -> merged(Math.min(stretches, blocks.count()), modes))
                .max(Comparator.comparingDouble(Grouping::worth))
                .orElseThrow()
                .modes());
    }

    private Grouping merged(int stretches, int modes) {
        int[] path = new int[blocks.count()];
        List<double[]> sums = new ArrayList<>();
        for (int cuts = stretches - 1, end = path.length; cuts >= 0; end = lastStart[cuts--][end]) {
            Arrays.fill(path, lastStart[cuts][end], end, sums.size());
            sums.add(plus(before[end], -1, before[lastStart[cuts][end]]));
        }
        while (sums.size() > modes) {
            mergeMostAlike(sums, path);
        }
        return new Grouping(path, sums.stream().mapToDouble(worth).sum());
    }

    private void mergeMostAlike(List<double[]> sums, int[] path) {
        int count = sums.size();
        double[] alone = sums.stream().mapToDouble(worth).toArray();
        double[] gains = Vectors.filled(count * count, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < count; i++) {
            for (int j = i + 1; j < count; j++) {
                gains[i * count + j] = worth.applyAsDouble(plus(sums.get(i), 1, sums.get(j))) - alone[i] - alone[j];
            }
        }
        int kept = Vectors.argMax(gains) / count;
        int gone = Vectors.argMax(gains) % count;
        sums.set(kept, plus(sums.get(kept), 1, sums.remove(gone)));
        Arrays.setAll(path, block -> path[block] == gone ? kept : path[block] - (path[block] > gone ? 1 : 0));
    }

    private static double[] plus(double[] first, double factor, double[] second) {
        double[] sum = first.clone();
        Vectors.addScaled(sum, factor, second);
        return sum;
    }
}
