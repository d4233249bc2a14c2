package org.switchid.training.internal.recurrence;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.recurrence.LookAlikes.Link;
import org.switchid.training.internal.threads.Workers;

/** Where the outputs' waveform comes back: a graph of links between windows that look alike, and its communities. */
public final class Recurrence {
    /** Modes are apart if this share of the links that chance would send across stays within them. */
    public static final double APART = 0.5;

    /** The rows of the longest window. */
    public static final int LONGEST = 80;

    private final List<Link> links;
    private final Stretches stretches;

    /** Links the windows of a table's outputs. */
    public Recurrence(RegressionTable table, Workers workers) {
        links = LookAlikes.of(table, workers);
        Blocks blocks = new Blocks(table);
        int count = blocks.count();
        // A block's statistics: a 1 that names it, its links to each block, and the links that it gets.
        double[][] statistics = new double[count][2 * count + 1];
        IntStream.range(0, count).forEach(block -> statistics[block][block] = 1);
        for (Link link : links) {
            statistics[blocks.of(link.from())][count + blocks.of(link.to())] += 1.0 / links.size();
            statistics[blocks.of(link.to())][2 * count] += 1.0 / links.size();
        }
        stretches = new Stretches(blocks, statistics, Recurrence::modularity);
    }

    /** The share of the links that lie within some blocks, less what chance would give. */
    private static double modularity(double[] sums) {
        int count = sums.length / 2;
        double within = 0;
        double leaving = 0;
        for (int block = 0; block < count; block++) {
            within += sums[block] * sums[count + block];
            leaving += sums[count + block];
        }
        return within - leaving * sums[2 * count];
    }

    /** The few long stretches, in so many modes, within which the waveform repeats most. */
    public int[] path(int modes) {
        return stretches.path(modes);
    }

    /** The most modes, up to so many, of which every two are apart. Failing that, two if they are half as far apart. */
    public int modes(int most) {
        for (int modes = most; modes > 1; modes--) {
            int[] path = path(modes);
            if (Arrays.stream(path).max().orElseThrow() == modes - 1 && areAllApart(path)) {
                return modes;
            }
        }
        int[] two = path(2);
        return separation(two, new int[two.length]) > APART / 2 ? 2 : 1;
    }

    /** Whether every two modes of a path are apart. */
    public boolean areAllApart(int[] path) {
        int[] noStrata = new int[path.length];
        return IntStream.rangeClosed(0, Arrays.stream(path).max().orElseThrow())
                .allMatch(one -> IntStream.range(0, one).allMatch(other -> {
                    Predicate<Integer> inPair = row -> path[row] == one || path[row] == other;
                    return separation(path, noStrata, link -> inPair.test(link.from()) && inPair.test(link.to()))
                            > APART;
                }));
    }

    /** How far apart a path's modes are, among rows that are known to be alike in something else: the mean of the two lengths of window that show it best. */
    public double separation(int[] path, int[] strata) {
        return -Arrays.stream(LookAlikes.LENGTHS)
                .mapToDouble(length -> -separation(path, strata, link -> link.length() == length))
                .sorted()
                .limit(2)
                .average()
                .orElseThrow();
    }

    /** Cohen's kappa of the modes at the two ends of a link, pooled over the strata. Links from one stratum to another do not count. */
    private double separation(int[] path, int[] strata, Predicate<Link> among) {
        int modes = Arrays.stream(path).max().orElseThrow() + 1;
        double beyondChance = 0;
        // A handful of links shows nothing.
        double possible = 10;
        for (List<Link> own : links.stream()
                .filter(among.and(link -> strata[link.from()] == strata[link.to()]))
                .collect(Collectors.groupingBy(link -> strata[link.from()]))
                .values()) {
            double[] arriving = new double[modes];
            own.forEach(link -> arriving[path[link.to()]] += 1.0 / own.size());
            for (Link link : own) {
                double chance = arriving[path[link.from()]];
                beyondChance += (path[link.from()] == path[link.to()] ? 1 : 0) - chance;
                possible += 1 - chance;
            }
        }
        return beyondChance / possible;
    }
}
