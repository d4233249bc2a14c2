package org.switchid.inference.internal;

import java.util.Arrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;

/**
 * Viterbi's recursion with one survivor for each mode, each carrying its own filtered state: K² updates a row. It is exact
 * where the output does not depend on the state.
 */
public final class ViterbiDecoder {
    private final Dynamics dynamics;
    private final StateEkf ekf;
    private final int modes;
    private final Gaussian[] priors;
    private final Gaussian[] survivors;
    private final Gaussian candidate;
    private final double[] scores;
    private final double[] nextScores;

    /** A decoder for this model. */
    public ViterbiDecoder(Dynamics dynamics) {
        this.dynamics = dynamics;
        ekf = new StateEkf(dynamics);
        modes = dynamics.modes;
        priors = Gaussian.array(modes, dynamics.states);
        survivors = Gaussian.array(modes, dynamics.states);
        candidate = new Gaussian(dynamics.states);
        scores = new double[modes];
        nextScores = new double[modes];
    }

    /** The mode of every row. */
    public int[] decode(Series series) {
        int[][] origins = new int[series.rows()][modes];
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        scores[0] = 0;
        priors[0].set(dynamics.initial);
        for (int t = 0; t < series.rows(); t++) {
            Arrays.fill(nextScores, Double.NEGATIVE_INFINITY);
            for (int from = 0; from < modes; from++) {
                if (scores[from] > Double.NEGATIVE_INFINITY) {
                    compete(series, t, from, origins[t]);
                }
            }
            advance(series.inputs[t], t);
        }
        int[] path = new int[series.rows()];
        int mode = Vectors.argMax(scores);
        for (int t = path.length - 1; t >= 0; t--) {
            path[t] = mode;
            mode = origins[t][mode];
        }
        return path;
    }

    /** Offers this survivor to each mode of row t. */
    private void compete(Series series, int t, int from, int[] origins) {
        double[] switches = dynamics.switcher.logProbabilities(
                t == 0 ? dynamics.switcher.start() : from, priors[from].mean, series.inputs[t], series.known[t]);
        for (int to = 0; to < modes; to++) {
            if (switches[to] > Double.NEGATIVE_INFINITY) {
                double score = scores[from]
                        + switches[to]
                        + ekf.observe(to, priors[from], series.inputs[t], series.outputs[t], candidate);
                if (score > nextScores[to]) {
                    nextScores[to] = score;
                    origins[to] = from;
                    survivors[to].set(candidate);
                }
            }
        }
    }

    private void advance(double[] input, int row) {
        double best = nextScores[Vectors.argMax(nextScores)];
        if (!Double.isFinite(best)) {
            throw new DivergenceException(row);
        }
        for (int mode = 0; mode < modes; mode++) {
            scores[mode] = nextScores[mode] - best;
            if (scores[mode] > Double.NEGATIVE_INFINITY) {
                ekf.advance(mode, survivors[mode], input, priors[mode]);
            }
        }
    }
}
