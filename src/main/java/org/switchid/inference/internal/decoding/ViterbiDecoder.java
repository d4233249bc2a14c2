package org.switchid.inference.internal.decoding;

import java.util.Arrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.StateEkf;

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

    /** For each row and mode, the weight of the best sequence that leads through it, as a share of all modes'. */
    public double[][] probabilities(Series series) {
        double[][] losses = new double[series.rows()][modes * modes];
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        scores[0] = 0;
        priors[0].set(dynamics.initial);
        for (int t = 0; t < series.rows(); t++) {
            Arrays.fill(nextScores, Double.NEGATIVE_INFINITY);
            Arrays.fill(losses[t], Double.NEGATIVE_INFINITY);
            for (int from = 0; from < modes; from++) {
                if (scores[from] > Double.NEGATIVE_INFINITY) {
                    compete(series, t, from, losses[t]);
                }
            }
            for (int pair = 0; pair < modes * modes; pair++) {
                losses[t][pair] -= losses[t][pair] > Double.NEGATIVE_INFINITY ? nextScores[pair / modes] : 0;
            }
            advance(series.inputs[t], t);
        }
        return traceBack(losses);
    }

    /** @param losses for each row and pair {@code to × K + from}, what coming from there costs against the best way */
    private double[][] traceBack(double[][] losses) {
        double[][] best = new double[losses.length][];
        best[losses.length - 1] = scores.clone();
        for (int t = losses.length - 1; t > 0; t--) {
            best[t - 1] = Vectors.filled(modes, Double.NEGATIVE_INFINITY);
            for (int pair = 0; pair < modes * modes; pair++) {
                best[t - 1][pair % modes] =
                        Math.max(best[t - 1][pair % modes], best[t][pair / modes] + losses[t][pair]);
            }
        }
        Arrays.stream(best).forEach(Vectors::softmax);
        return best;
    }

    /** Offers this survivor to each mode of row t. */
    private void compete(Series series, int t, int from, double[] pairs) {
        double[] switches = dynamics.switcher.logProbabilities(
                t == 0 ? dynamics.switcher.start() : from, priors[from].mean, series.inputs[t], series.known[t]);
        for (int to = 0; to < modes; to++) {
            if (switches[to] > Double.NEGATIVE_INFINITY) {
                double score = scores[from]
                        + switches[to]
                        + ekf.observe(to, priors[from], series.inputs[t], series.outputs[t], candidate);
                pairs[to * modes + from] = Double.isNaN(score) ? Double.NEGATIVE_INFINITY : score;
                if (score > nextScores[to]) {
                    nextScores[to] = score;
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
