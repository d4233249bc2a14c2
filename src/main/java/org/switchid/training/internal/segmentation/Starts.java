package org.switchid.training.internal.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;

/** The paths from which the pool's regressions start: clusters of levels, slopes, ratios, dynamics and noise, on several time scales. */
final class Starts {
    /** Features are smoothed over these many rows. They span modes that last from one row to hundreds. */
    private static final int SHORT = 9;

    private static final int LONG = 41;

    /** The mean stays of random paths, which find modes that no running mean shows. */
    private static final int[] RANDOM_STAYS = {4, 30};

    /**
     * A first path.
     *
     * @param lasting whether its modes last, so that EM should not let them flicker
     */
    record Start(Supplier<int[]> path, boolean lasting) {}

    private final Features levels;
    private final Features steps;
    private final int modes;
    private final int rows;
    private final int longScale;
    private final SplittableRandom random;

    Starts(Views views, int modes, int dwell, SplittableRandom random) {
        levels = new Features(views.levels);
        steps = new Features(views.oneLag);
        this.modes = modes;
        this.random = random;
        rows = views.levels.size;
        longScale = Math.max(LONG, dwell / 2);
    }

    /** @param zeros where 0 lies in scaled units, for the inputs and then the outputs */
    List<Start> all(double[] zeros) {
        List<Start> starts = new ArrayList<>();
        for (int scale : new int[] {1, SHORT, longScale}) {
            starts.add(clusters(() -> levels.means(scale), scale));
            starts.add(clusters(() -> steps.means(scale), scale));
            if (scale > 1) {
                starts.add(clusters(() -> steps.spreads(scale), scale));
                starts.add(clusters(() -> steps.slopes(scale), scale));
                starts.add(clusters(() -> levels.changes(scale / 2), scale));
                starts.add(clusters(() -> levels.slopes(scale), scale));
            }
        }
        starts.add(clusters(() -> levels.directions(zeros), 1));
        for (int stay : RANDOM_STAYS) {
            int[] path = randomPath(stay);
            starts.add(new Start(() -> path, false));
        }
        return starts;
    }

    /** A start from one output's level. */
    List<Supplier<int[]>> ofOutput(int output) {
        return List.of(clusters(() -> new double[][] {levels.means(SHORT)[output]}, SHORT)
                .path());
    }

    private Start clusters(Supplier<double[][]> features, int scale) {
        SplittableRandom own = random.split();
        return new Start(
                () -> Clustering.of(features.get(), IntStream.range(0, rows).toArray(), modes, own), scale > SHORT);
    }

    private int[] randomPath(int stay) {
        int[] path = new int[rows];
        for (int t = 1; t < rows; t++) {
            path[t] = random.nextInt(stay) == 0 ? (path[t - 1] + 1 + random.nextInt(modes - 1)) % modes : path[t - 1];
        }
        return path;
    }

    /**
     * Moves that EM cannot make: two like modes become one, and the number that this frees goes to half of another.
     *
     * @param distances between the modes; small for two that explain each other's rows
     */
    List<int[]> splitsAndMerges(int[] path, double[][] distances, int count) {
        List<int[]> pairs = IntStream.range(0, modes * modes)
                .mapToObj(pair -> new int[] {pair / modes, pair % modes})
                .filter(pair -> pair[0] != pair[1])
                .sorted(Comparator.comparingDouble(pair -> distances[pair[0]][pair[1]]))
                .toList();
        double[] shares = new double[modes];
        Arrays.stream(path).forEach(mode -> shares[mode]++);
        List<double[][]> features =
                List.of(levels.means(SHORT), steps.spreads(LONG / 2), steps.means(SHORT), levels.spreads(LONG / 2));
        List<int[]> moved = new ArrayList<>();
        for (int move = 0; move < count; move++) {
            int[] pair = pairs.get(random.nextInt(1 + move / 2) % pairs.size());
            int[] next = Arrays.stream(path)
                    .map(mode -> mode == pair[0] ? pair[1] : mode)
                    .toArray();
            // Large modes are the likeliest to hold two.
            int split = move == 0 ? Vectors.argMax(shares) : next[random.nextInt(rows)];
            int[] own = IntStream.range(0, rows).filter(t -> next[t] == split).toArray();
            int[] halves = Clustering.of(features.get(move % features.size()), own, 2, random);
            for (int i = 0; i < own.length; i++) {
                next[own[i]] = halves[i] == 0 ? split : pair[0];
            }
            moved.add(next);
        }
        return moved;
    }
}
