package org.switchid.training.internal.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.training.internal.hmm.RegressionTable;

/** Arithmetic on sequences of modes. */
public final class Paths {
    /** The mean stay, in rows, from which modes count as lasting. */
    private static final int LASTING = 20;

    private Paths() {}

    /** Whether the modes last long enough not to be flicker. */
    public static boolean areLasting(List<Series> paths) {
        return Series.rows(paths) >= LASTING * switches(paths);
    }

    /** The modes of several series, one after another. */
    public static int[] of(List<Series> data) {
        return data.stream().flatMapToInt(series -> Arrays.stream(series.known)).toArray();
    }

    /** The reverse of {@link #of}: the series with these modes. */
    public static List<Series> on(List<Series> data, int[] path) {
        List<Series> along = new ArrayList<>();
        int first = 0;
        for (Series series : data) {
            along.add(series.along(Arrays.copyOfRange(path, first, first + series.rows())));
            first += series.rows();
        }
        return along;
    }

    /** The length of each stay in one mode. */
    static IntStream stays(int[] path) {
        int[] ends = IntStream.rangeClosed(1, path.length)
                .filter(t -> t == path.length || path[t] != path[t - 1])
                .toArray();
        return IntStream.range(0, ends.length).map(i -> ends[i] - (i == 0 ? 0 : ends[i - 1]));
    }

    /** Their mean, in whole rows. */
    public static int meanStay(int[] path) {
        return path.length / (int) stays(path).count();
    }

    /** The changes of mode within the series. */
    public static int switches(List<Series> paths) {
        return (int) paths.stream()
                .mapToLong(series -> IntStream.range(1, series.rows())
                        .filter(t -> series.known[t] != series.known[t - 1])
                        .count())
                .sum();
    }

    /** The same series with every switch so many rows earlier. */
    public static List<Series> earlier(List<Series> paths, int rows) {
        return paths.stream()
                .map(series -> series.along(IntStream.range(0, series.rows())
                        .map(t -> series.known[Math.min(series.rows() - 1, t + rows)])
                        .toArray()))
                .toList();
    }

    /** The paths, but for the rows whose modes are known. */
    public static List<Series> overruled(List<Series> paths, List<Series> labelled) {
        return IntStream.range(0, paths.size())
                .mapToObj(i -> paths.get(i).along(overruled(paths.get(i).known, labelled.get(i).known)))
                .toList();
    }

    static int[] overruled(int[] path, int[] labels) {
        return IntStream.range(0, path.length)
                .map(t -> labels[t] >= 0 ? labels[t] : path[t])
                .toArray();
    }

    /** The share of the rows with a mode in the first path that have the same in the second; 1 if there are none. */
    public static double agreement(int[] wanted, int[] found) {
        int rows = 0;
        int same = 0;
        for (int t = 0; t < wanted.length; t++) {
            rows += wanted[t] >= 0 ? 1 : 0;
            same += wanted[t] >= 0 && wanted[t] == found[t] ? 1 : 0;
        }
        return rows == 0 ? 1 : (double) same / rows;
    }

    /** The same under the renumbering that matches best. */
    static double likeness(int[] first, int[] second) {
        return ModeAgreement.of(first, second).accuracy();
    }

    /** Minus the log-probability of a path, under the chain that its own switches give. */
    static double cost(RegressionTable table, int modes, int[] path) {
        double[][] counts = new double[modes][modes];
        for (int t = 1; t < path.length; t++) {
            counts[path[t - 1]][path[t]] += table.startsSeries(t) ? 0 : 1;
        }
        return Arrays.stream(counts)
                .flatMapToDouble(row -> Arrays.stream(row)
                        .filter(count -> count > 0)
                        .map(count -> count * Math.log(Vectors.sum(row) / count)))
                .sum();
    }

    /** The path in which every stay of fewer rows than this has gone to the mode before it. A recording may cut a stay short. */
    static int[] withoutBriefStays(RegressionTable table, int[] path, int fewestRows) {
        int[] kept = path.clone();
        for (int first = 0, end = 1; first < path.length; first = end++) {
            while (end < path.length && path[end] == path[first] && !table.startsSeries(end)) {
                end++;
            }
            if (end - first < fewestRows
                    && !table.startsSeries(first)
                    && end < path.length
                    && !table.startsSeries(end)) {
                Arrays.fill(kept, first, end, kept[first - 1]);
            }
        }
        return kept;
    }
}
