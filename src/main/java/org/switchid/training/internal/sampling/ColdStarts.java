package org.switchid.training.internal.sampling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.switchid.data.internal.Series;

/** Cuts recordings into slices of random lengths, each of which a sensor must follow from a cold start. */
public final class ColdStarts {
    /** Each row is seen from this many cold starts, or a model would suit the few starts that it saw. */
    public static final int CUTTINGS = 4;

    /** A slice's first rows, in which the model finds its state, are not scored. */
    static final int UNSCORED = 20;

    /** The longest slices have at least this many rows, and as many as the outputs need to move. */
    private static final int LONGEST = 640;

    /** The shortest are this many times shorter. */
    private static final int RANGE = 16;

    private ColdStarts() {}

    /** Slices in a random order that score every row once, but for each recording's first. */
    public static List<Series> of(List<Series> data, SplittableRandom random) {
        double shortest = Math.max(LONGEST, TimeScale.of(data)) / RANGE;
        List<Series> slices = new ArrayList<>();
        for (Series series : data) {
            int unscored = Math.min(UNSCORED, series.rows() / 5);
            for (int from = unscored; from < series.rows(); ) {
                int length = (int) (shortest * Math.pow(RANGE, random.nextDouble()));
                int to = Math.min(series.rows(), from + length);
                slices.add(series.slice(from - unscored, to).blindBefore(unscored));
                from = to;
            }
        }
        Collections.shuffle(slices, new Random(random.nextLong()));
        return slices;
    }
}
