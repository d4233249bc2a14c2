package org.switchid.inference.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;

/**
 * The causal filter over mode and state. It keeps one Gaussian for each mode of the row before, tries every pair (that
 * mode, this row's mode), and merges the pairs that end in the same mode: the second-order generalised pseudo-Bayes
 * filter. Allocates nothing in a step.
 */
public final class ModeFilter {
    /** P(mode | outputs up to the last row). */
    public final double[] probabilities;

    /** The same for the user's modes, which in a blend are their shares. */
    public final double[] shares;

    /** P(mode before | mode, outputs up to the last row), {@code [mode][mode before]}. */
    public final double[][] origins;

    /** The last row's outputs as they were predicted before they were seen. */
    public final OutputMixture prediction;

    /** How many standard deviations each of the last row's outputs lay from the likeliest pair's prediction; NaN if not measured. */
    public final double[] surprises;

    /** Whether that pair passed over each of the last row's outputs as an outlier. */
    public final boolean[] passedOver;

    private final Dynamics dynamics;
    private final StateEkf ekf;
    private final int modes;
    private final Gaussian[] priors;
    private final Gaussian[][] pairs;
    private final Gaussian[] posteriors;
    private final double[] leadersWeights;
    private Ages[] ages;
    private Ages[] nextAges;
    private long row;
    private double likeliest;

    /** Whether the last row had no measured output. */
    private boolean free;

    /** A filter at the start of a recording. */
    public ModeFilter(Dynamics dynamics) {
        this.dynamics = dynamics;
        ekf = new StateEkf(dynamics);
        modes = dynamics.modes;
        probabilities = new double[modes];
        shares = dynamics.blend == null ? probabilities : new double[dynamics.modelModes];
        origins = new double[modes][modes];
        surprises = new double[dynamics.outputs];
        passedOver = new boolean[dynamics.outputs];
        prediction = new OutputMixture(modes, dynamics.outputs);
        leadersWeights = new double[modes];
        ages = Ages.array(modes, dynamics);
        nextAges = Ages.array(modes, dynamics);
        priors = Gaussian.array(modes, dynamics.states);
        posteriors = Gaussian.array(modes, dynamics.states);
        pairs = new Gaussian[modes][];
        Arrays.setAll(pairs, mode -> Gaussian.array(modes, dynamics.states));
        reset();
    }

    /** The log-likelihood of whole recordings, each from the initial state. */
    public static double logLikelihood(Dynamics dynamics, List<Series> data) {
        ModeFilter filter = new ModeFilter(dynamics);
        double sum = 0;
        for (Series series : data) {
            filter.reset();
            for (int t = 0; t < series.rows(); t++) {
                sum += filter.step(series.inputs[t], series.outputs[t], series.known[t]);
            }
        }
        return sum;
    }

    /** Goes back to the start of a recording. */
    public void reset() {
        row = 0;
        Arrays.fill(leadersWeights, Double.NEGATIVE_INFINITY);
        Arrays.fill(probabilities, 0);
        probabilities[0] = 1;
        priors[0].set(dynamics.initial);
        for (Ages own : ages) {
            own.reset();
        }
    }

    /** Goes to where another filter on the same model stands. */
    public void set(ModeFilter other) {
        row = other.row;
        Vectors.copyInto(other.probabilities, probabilities);
        for (int mode = 0; mode < modes; mode++) {
            priors[mode].set(other.priors[mode]);
        }
        for (int mode = 0; mode < ages.length; mode++) {
            ages[mode].set(other.ages[mode]);
        }
    }

    /** Saves or restores where it stands, and what it said of the last row. */
    public void copy(StateCopier copier) {
        row = copier.copy(row);
        copier.copy(probabilities, shares);
        prediction.copy(copier);
        for (int mode = 0; mode < modes; mode++) {
            priors[mode].copy(copier);
            copier.copy(posteriors[mode].mean);
        }
        for (int o = 0; o < passedOver.length; o++) {
            passedOver[o] = copier.copy(passedOver[o]);
        }
        for (Ages own : ages) {
            own.copy(copier);
        }
    }

    /**
     * Takes one row.
     *
     * @param known a mode to impose, or {@link Recording#UNKNOWN_MODE}
     * @return the log-density of the row's measured outputs, given the rows before
     * @throws DivergenceException if the prediction is no longer finite
     */
    public double step(double[] input, double[] output, int known) {
        double logDensity = correct(input, output, known);
        advance(input);
        return logDensity;
    }

    /** The first half of a {@link #step}, after which the beliefs are of this row. */
    public double correct(double[] input, double[] output, int known) {
        prediction.clear();
        likeliest = Double.NEGATIVE_INFINITY;
        int imposed = dynamics.select(known);
        if (dynamics.pruning < Double.POSITIVE_INFINITY && modes > 1 && row > 0) {
            int leader = Vectors.argMax(probabilities);
            dynamics.leadersWeights(
                    leader, Math.log(probabilities[leader]), priors[leader].mean, input, imposed, leadersWeights);
        }
        for (int from = 0; from < modes; from++) {
            branch(from, input, output, imposed);
        }
        if (dynamics.blend != null) {
            Vectors.copyInto(dynamics.blend.shares, shares);
        }
        free = !Vectors.anyMeasured(output);
        double logDensity = weigh();
        if (!prediction.finish(free ? dynamics.outputLimit : Double.MAX_VALUE) || !Double.isFinite(logDensity)) {
            throw new DivergenceException(row);
        }
        for (int mode = 0; mode < modes; mode++) {
            if (probabilities[mode] > 0) {
                posteriors[mode].collapse(pairs[mode], origins[mode]);
            }
        }
        age();
        row++;
        return logDensity;
    }

    /** The second half, in which these inputs move the state. */
    public void advance(double[] input) {
        for (int mode = 0; mode < modes; mode++) {
            if (probabilities[mode] > 0) {
                ekf.advance(mode, posteriors[mode], input, free ? dynamics.freeRunNoise : 1, priors[mode]);
            }
        }
    }

    /** The covariance of the last row's state, with the spread between the modes, or of the initial state before any row. */
    public double[][] stateCovariance() {
        Gaussian whole = new Gaussian(dynamics.states);
        whole.collapse(row == 0 ? priors : posteriors, probabilities);
        return whole.covariance;
    }

    /** One belief about the row to come.
     *
     * @param from the mode before it, or the switcher's start
     * @param age the index of that mode's end chance
     */
    record Draw(int from, int age, Gaussian state) {}

    /** Draws one by its probability. */
    Draw draw(SplittableRandom random) {
        int mode = Sampler.choice(probabilities, random);
        return new Draw(
                row == 0 ? dynamics.switcher.start() : mode,
                ages.length == 0 || row == 0 ? 0 : ages[mode].draw(random),
                priors[mode]);
    }

    private void age() {
        Ages[] before = ages;
        ages = nextAges;
        nextAges = before;
        for (int mode = 0; mode < ages.length; mode++) {
            ages[mode].clear(mode);
            if (probabilities[mode] > 0) {
                for (int from = 0; from < modes; from++) {
                    if (origins[mode][from] > 0) {
                        ages[mode].add(before[from], origins[mode][from]);
                    }
                }
                ages[mode].normalise();
            }
        }
    }

    /** Updates every pair that begins in this mode, and leaves its log-weight in {@link #origins}. */
    private void branch(int from, double[] input, double[] output, int known) {
        for (int to = 0; to < modes; to++) {
            origins[to][from] = Double.NEGATIVE_INFINITY;
        }
        if (probabilities[from] == 0) {
            return;
        }
        Gaussian prior = priors[from];
        double logWeight = Math.log(probabilities[from]);
        double[] switches = dynamics.switcher.logProbabilities(
                row == 0 ? dynamics.switcher.start() : from,
                ages.length == 0 ? Double.NaN : ages[from].endChance(),
                prior.mean,
                input,
                known);
        for (int to = 0; to < modes; to++) {
            if (logWeight + switches[to] > leadersWeights[to] - dynamics.pruning) {
                origins[to][from] = logWeight + switches[to] + ekf.observe(to, prior, input, output, pairs[to][from]);
                prediction.add(to, Math.exp(logWeight + switches[to]), ekf);
                if (origins[to][from] > likeliest) {
                    likeliest = origins[to][from];

                    for (int o = 0; o < surprises.length; o++) {
                        surprises[o] = Math.abs(ekf.innovations[o]) / Math.sqrt(ekf.innovationVariances[o]);
                        passedOver[o] = !ekf.used[o] && !Double.isNaN(ekf.innovations[o]);
                    }
                }
            }
        }
    }

    /** Turns the pairs' log-weights into {@link #origins} and {@link #probabilities}, and returns their log-sum. */
    private double weigh() {
        for (int mode = 0; mode < modes; mode++) {
            double[] weights = origins[mode];
            if (weights[Vectors.argMax(weights)] > Double.NEGATIVE_INFINITY) {
                probabilities[mode] = Vectors.softmax(weights);
            } else {
                probabilities[mode] = Double.NEGATIVE_INFINITY;
                Arrays.fill(weights, 0);
            }
        }
        return Vectors.softmax(probabilities);
    }

    /** The belief about the state of the row to come, if the last row had its likeliest mode. */
    public Gaussian likeliestPrior() {
        return priors[Vectors.argMax(probabilities)];
    }

    /** The mean state of the row to come. */
    public double[] nextState() {
        double[] mean = new double[dynamics.states];
        for (int mode = 0; mode < modes; mode++) {
            if (probabilities[mode] > 0) {
                Vectors.addScaled(mean, probabilities[mode], priors[mode].mean);
            }
        }
        return mean;
    }

    /** One entry of the mean state in the last row, or of the initial state before any row. */
    public double state(int index) {
        if (row == 0) {
            return dynamics.initial.mean[index];
        }
        double mean = 0;
        for (int mode = 0; mode < modes; mode++) {
            if (probabilities[mode] > 0) {
                mean += probabilities[mode] * posteriors[mode].mean[index];
            }
        }
        return mean;
    }
}
