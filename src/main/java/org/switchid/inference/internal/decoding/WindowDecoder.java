package org.switchid.inference.internal.decoding;

import java.util.Arrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Windows;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.StateEkf;

/**
 * The paper's moving-window decoder. With the modes before row t fixed, it scores all K^W mode sequences of the next W
 * rows and keeps the first mode of the best. Only the tree's leaves are stored, in the order of their sequences read as
 * numbers in base K. The subtree of the chosen mode is then one run of leaves, and is reused for the next row.
 */
public final class WindowDecoder {
    private final Dynamics dynamics;
    private final StateEkf ekf;
    private final int modes;
    private final int window;
    private final Gaussian prior;
    private Leaves leaves;
    private Leaves spare;

    /** The live sequences, from {@code first} on: each one's score, and the state filtered in its last row. */
    private static final class Leaves {
        final Gaussian[] states;
        final double[] scores;
        int first;
        int count;

        Leaves(int capacity, int stateCount) {
            states = Gaussian.array(capacity, stateCount);
            scores = new double[capacity];
        }
    }

    /** A decoder that looks at this many rows. */
    public WindowDecoder(Dynamics dynamics, int window) {
        this.dynamics = dynamics;
        this.window = Windows.check(dynamics.modes, window);
        modes = dynamics.modes;
        ekf = new StateEkf(dynamics);
        prior = new Gaussian(dynamics.states);
        int capacity = (int) Math.round(Math.pow(modes, window));
        leaves = new Leaves(capacity, dynamics.states);
        spare = new Leaves(capacity, dynamics.states);
    }

    /** The mode of every row. */
    public int[] decode(Series series) {
        int[] path = new int[series.rows()];
        if (modes == 1) {
            return path;
        }
        leaves.first = 0;
        leaves.count = 1;
        leaves.scores[0] = 0;
        int decided = 0;
        for (int t = 0; t < path.length; t++) {
            grow(series, t);
            if (t - decided + 1 == window) {
                path[decided++] = keepBestSubtree(t);
            }
        }
        while (decided < path.length) {
            path[decided++] = keepBestSubtree(path.length - 1);
        }
        return path;
    }

    /** Extends every sequence by each mode of row t. */
    private void grow(Series series, int t) {
        spare.first = 0;
        spare.count = leaves.count * modes;
        Arrays.fill(spare.scores, 0, spare.count, Double.NEGATIVE_INFINITY);
        for (int parent = 0; parent < leaves.count; parent++) {
            if (leaves.scores[leaves.first + parent] > Double.NEGATIVE_INFINITY) {
                branch(series, t, leaves.first + parent, parent * modes);
            }
        }
        Leaves grown = spare;
        spare = leaves;
        leaves = grown;
    }

    private void branch(Series series, int t, int parent, int firstChild) {
        int from = t == 0 ? dynamics.switcher.start() : parent % modes;
        if (t == 0) {
            prior.set(dynamics.initial);
        } else {
            ekf.advance(from, leaves.states[parent], series.inputs[t - 1], prior);
        }
        double[] switches = dynamics.switcher.logProbabilities(from, prior.mean, series.inputs[t], series.known[t]);
        for (int to = 0; to < modes; to++) {
            if (switches[to] > Double.NEGATIVE_INFINITY) {
                spare.scores[firstChild + to] = leaves.scores[parent]
                        + switches[to]
                        + ekf.observe(to, prior, series.inputs[t], series.outputs[t], spare.states[firstChild + to]);
            }
        }
    }

    /** Returns the first mode of the best sequence, and drops the sequences that begin otherwise. */
    private int keepBestSubtree(int row) {
        int best = leaves.first;
        for (int leaf = best + 1; leaf < leaves.first + leaves.count; leaf++) {
            if (leaves.scores[leaf] > leaves.scores[best]) {
                best = leaf;
            }
        }
        double bestScore = leaves.scores[best];
        if (!Double.isFinite(bestScore)) {
            throw new DivergenceException(row);
        }
        leaves.count /= modes;
        int mode = (best - leaves.first) / leaves.count;
        leaves.first += mode * leaves.count;
        for (int leaf = leaves.first; leaf < leaves.first + leaves.count; leaf++) {
            leaves.scores[leaf] -= bestScore;
        }
        return mode;
    }
}
