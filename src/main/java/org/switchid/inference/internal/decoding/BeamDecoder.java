package org.switchid.inference.internal.decoding;

import java.util.Arrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Ages;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.StateEkf;

/**
 * The moving window, pruned so that it can be long. Of the mode sequences that end in each mode it keeps the few likeliest
 * whose states differ, and folds the others into the nearest of those. A row is settled once the window has passed it, by the
 * weights of the sequences that lead through it. The cost of a row does not depend on the window's length, and the result
 * is exact where the outputs do not depend on the state.
 */
public final class BeamDecoder {
    /** The fewest later rows that a row's mode is judged by. */
    private static final int WINDOW = 512;

    /** For each mode. One loses a switch that shows only some rows later, and more than four gain nothing measurable. */
    private static final int SURVIVORS = 4;

    /** States closer than this, in squared standard deviations, predict alike and so need no survivor each. */
    private static final double SAME_STATE = 0.01;

    /** A sequence whose log-weight lies this far below a rival's that can take its place is dropped. */
    private static final double HOPELESS = 20;

    private final Dynamics dynamics;
    private final StateEkf ekf;
    private final int modes;
    private final Lattice lattice;

    private final Gaussian[] survivors;
    private final int[] survivorModes;
    private final double[] logWeights;
    private final double[] leadersWeights;
    private final double hopeless;
    private Ages[] ages;
    private Ages[] agesBefore;
    private int count;
    private int likeliest;
    private double logLikelihood;

    /** Each survivor extended by each mode, {@code [mode][survivor]}. */
    private final Gaussian[][] extensions;

    private final double[][] scores;
    private final double[] masses;

    /** A decoder for this model. */
    public BeamDecoder(Dynamics dynamics) {
        this.dynamics = dynamics;
        ekf = new StateEkf(dynamics);
        modes = dynamics.modes;
        int most = SURVIVORS * modes;
        lattice = new Lattice(2 * WINDOW, most);
        survivors = Gaussian.array(most, dynamics.states);
        survivorModes = new int[most];
        logWeights = new double[most];
        masses = new double[most];
        ages = Ages.array(most, dynamics);
        agesBefore = Ages.array(most, dynamics);
        leadersWeights = Vectors.filled(modes, Double.NEGATIVE_INFINITY);
        hopeless = Math.min(HOPELESS, dynamics.pruning());
        scores = new double[modes][most];
        extensions = new Gaussian[modes][];
        Arrays.setAll(extensions, mode -> Gaussian.array(most, dynamics.states));
    }

    /** The probability of each mode in each row, {@code [row][mode]}. */
    public double[][] probabilities(Series series) {
        double[][] probabilities = new double[series.rows()][modes];
        double margin = begin();
        logLikelihood = 0;
        int settled = 0;
        for (int t = 0; t < series.rows(); t++) {
            double best = extend(series, t);
            logLikelihood += best;
            prune(t, series.inputs[t], best, margin);
            boolean last = t == series.rows() - 1;
            if (last || t + 1 - settled == 2 * WINDOW) {
                int until = last ? t + 1 : settled + WINDOW;
                lattice.settle(settled, until, t, weights(), probabilities);
                settled = until;
            }
        }
        logLikelihood += Vectors.softmax(Arrays.copyOf(logWeights, count));
        Arrays.stream(probabilities).forEach(Vectors::normalise);
        return probabilities;
    }

    /** Goes to the start of a series, and returns the margin of the pruning. */
    private double begin() {
        count = 1;
        likeliest = 0;
        survivors[0].set(dynamics.initial);
        survivorModes[0] = dynamics.switcher.start();
        logWeights[0] = 0;
        Arrays.stream(ages).forEach(Ages::reset);
        return ages.length == 0 ? hopeless + dynamics.switcher.dearestSwitch() : Double.POSITIVE_INFINITY;
    }

    /** Each row's part of the {@link #logLikelihood}: its log-density given the rows before it. */
    public double[] logDensities(Series series) {
        double[] densities = new double[series.rows()];
        double margin = begin();
        double before = 0;
        for (int t = 0; t < densities.length; t++) {
            double best = extend(series, t);
            prune(t, series.inputs[t], best, margin);
            double total = Vectors.softmax(Arrays.copyOf(logWeights, count));
            densities[t] = best + total - before;
            before = total;
        }
        return densities;
    }

    /** Of the last series. Where switches show late it is nearer the truth than the streaming filter's, which merges sooner. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Scores every survivor followed by every mode of row t, and returns the best score. */
    private double extend(Series series, int t) {
        double best = Double.NEGATIVE_INFINITY;
        for (double[] ofMode : scores) {
            Arrays.fill(ofMode, Double.NEGATIVE_INFINITY);
        }
        if (dynamics.pruning() < Double.POSITIVE_INFINITY) {
            dynamics.leadersWeights(
                    survivorModes[likeliest],
                    logWeights[likeliest],
                    survivors[likeliest].mean,
                    series.inputs[t],
                    series.known[t],
                    leadersWeights);
        }
        for (int parent = 0; parent < count; parent++) {
            Gaussian prior = survivors[parent];
            double[] switches = dynamics.switcher.logProbabilities(
                    survivorModes[parent],
                    ages.length == 0 ? Double.NaN : ages[parent].endChance(),
                    prior.mean,
                    series.inputs[t],
                    series.known[t]);
            for (int to = 0; to < modes; to++) {
                if (logWeights[parent] + switches[to] > leadersWeights[to] - dynamics.pruning()) {
                    scores[to][parent] = logWeights[parent]
                            + switches[to]
                            + ekf.observe(to, prior, series.inputs[t], series.outputs[t], extensions[to][parent]);
                    best = scores[to][parent] > best ? scores[to][parent] : best;
                }
            }
        }
        if (!Double.isFinite(best)) {
            throw new DivergenceException(t);
        }
        return best;
    }

    /** Makes the next survivors out of the extensions, and moves their states on to the next row. */
    private void prune(int t, double[] input, double best, double margin) {
        lattice.begin(t);
        Ages[] spare = agesBefore;
        agesBefore = ages;
        ages = spare;
        count = 0;
        for (int mode = 0; mode < modes; mode++) {
            double leader = scores[mode][Vectors.argMax(scores[mode])];
            if (leader > best - margin) {
                int first = count;
                likeliest = leader == best ? first : likeliest;
                gather(t, mode, leader);
                for (int kept = first; kept < count; kept++) {
                    logWeights[kept] = leader - best + Math.log(masses[kept]);
                    ekf.advance(mode, survivors[kept], input, survivors[kept]);
                }
            }
        }
        for (int kept = 0; kept < Math.min(count, ages.length); kept++) {
            ages[kept].normalise();
        }
        lattice.end(t, survivorModes, count);
    }

    /** Takes a mode's extensions, likeliest first. Each survives, or is folded into the nearest that did. */
    private void gather(int t, int mode, double leader) {
        double[] left = scores[mode];
        int first = count;
        for (int parent = Vectors.argMax(left); left[parent] > leader - hopeless; parent = Vectors.argMax(left)) {
            Gaussian extension = extensions[mode][parent];
            double mass = Math.exp(left[parent] - leader);
            left[parent] = Double.NEGATIVE_INFINITY;
            int nearest = count - first < SURVIVORS ? count : first;
            double least = nearest == count ? SAME_STATE : Double.POSITIVE_INFINITY;
            for (int kept = first; kept < count; kept++) {
                double distance = survivors[kept].distance(extension);
                if (distance < least) {
                    least = distance;
                    nearest = kept;
                }
            }
            if (ages.length > 0) {
                if (nearest == count) {
                    ages[count].clear(mode);
                }
                ages[nearest].add(agesBefore[parent], mass);
            }
            if (nearest == count) {
                survivors[count].set(extension);
                survivorModes[count] = mode;
                masses[count++] = mass;
            } else {
                masses[nearest] += mass;
                survivors[nearest].absorb(extension, mass / masses[nearest]);
            }
            lattice.link(t, parent, nearest, mass);
        }
    }

    private double[] weights() {
        double[] weights = Vectors.filled(logWeights.length, Double.NEGATIVE_INFINITY);
        System.arraycopy(logWeights, 0, weights, 0, count);
        Vectors.softmax(weights);
        return weights;
    }
}
