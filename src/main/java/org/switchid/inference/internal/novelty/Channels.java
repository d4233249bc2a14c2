package org.switchid.inference.internal.novelty;

import java.util.Arrays;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.StateCopier;

/** What the slow tests average: five numbers for each output of each row. Allocates nothing in a step. */
public final class Channels {

    /** The standardised innovation. */
    public static final int INNOVATION = 0;

    /** Its size, up to {@link #LARGEST_SIZE}. */
    public static final int SIZE = 1;

    /** The output less its usual {@link Levels level}. */
    public static final int LEVEL = 2;

    /** That less its mean over the recording's first rows, which takes out how one machine differs from another. */
    public static final int OWN_LEVEL = 3;

    /** The level less what the other outputs' levels say of it. */
    public static final int RELATION = 4;

    public static final int COUNT = 5;

    private static final double LARGEST_SIZE = 4;
    private static final int FIRST_ROWS = 60;

    /** Of the last row, {@code [channel][output]}; NaN where there is none. */
    public final double[][] values;

    private final double[][] weights;
    private final double[][] relations;
    private final double settling;
    private final Levels levels;
    private final double[] firstMeans;
    private final double[] firstCounts;

    /** With these parts of a {@link TrendScale}. */
    public Channels(int inputs, double[][] weights, double[][] relations, double settling) {
        this.settling = settling;
        this.weights = weights;
        this.relations = relations;
        levels = new Levels(inputs);
        values = new double[COUNT][relations.length];
        firstMeans = new double[relations.length];
        firstCounts = new double[relations.length];
    }

    /** Goes back to the start of a recording. */
    public void reset() {
        levels.reset();
        Arrays.fill(firstMeans, 0);
        Arrays.fill(firstCounts, 0);
    }

    /** Takes a scaled row. Outputs that were missing or passed over are NaN. */
    public void add(int mode, double[] input, double[] output, double[] innovations) {
        levels.add(input);
        int outputs = output.length;
        for (int o = 0; o < outputs; o++) {
            double level = levels.rows() <= settling
                    ? Double.NaN
                    : output[o] - Vectors.dotAt(levels.regressors, weights[mode * outputs + o], 0);
            if (firstCounts[o] < FIRST_ROWS && !Double.isNaN(level)) {
                firstMeans[o] += (level - firstMeans[o]) / ++firstCounts[o];
            }
            values[INNOVATION][o] = innovations[o];
            values[SIZE][o] = Math.min(LARGEST_SIZE, Math.abs(innovations[o]));
            values[LEVEL][o] = level;
            values[OWN_LEVEL][o] = level - firstMeans[o];
        }
        for (int o = 0; o < outputs; o++) {
            values[RELATION][o] = Vectors.dotAt(relations[o], values[LEVEL], 0);
        }
    }

    void copy(StateCopier copier) {
        levels.copy(copier);
        copier.copy(firstMeans, firstCounts);
        copier.copy(values);
    }
}
