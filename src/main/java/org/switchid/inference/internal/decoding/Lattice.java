package org.switchid.inference.internal.decoding;

import java.util.Arrays;

/**
 * The rows of a beam that are not settled yet: each row's survivors, and the share of each that came from each survivor of
 * the row before. It holds a fixed number of rows, and reuses them.
 */
final class Lattice {
    private final Row[] rows;
    private double[] later;
    private double[] earlier;

    private static final class Row {
        int[] modes = new int[0];
        int[] parents = new int[4];
        int[] children = new int[4];
        double[] shares = new double[4];
        int survivors;
        int edges;
    }

    Lattice(int length, int mostSurvivors) {
        rows = new Row[length];
        Arrays.setAll(rows, t -> new Row());
        later = new double[mostSurvivors];
        earlier = new double[mostSurvivors];
    }

    /** Empties the place of row t. */
    void begin(int t) {
        rows[t % rows.length].edges = 0;
    }

    /** Notes that a survivor of row t - 1 gave this weight to one of row t. */
    void link(int t, int parent, int child, double weight) {
        Row row = rows[t % rows.length];
        if (row.edges == row.shares.length) {
            row.parents = Arrays.copyOf(row.parents, 2 * row.edges);
            row.children = Arrays.copyOf(row.children, 2 * row.edges);
            row.shares = Arrays.copyOf(row.shares, 2 * row.edges);
        }
        row.parents[row.edges] = parent;
        row.children[row.edges] = child;
        row.shares[row.edges++] = weight;
    }

    /** Notes the modes of row t's survivors, and turns the weights of its links into shares. */
    void end(int t, int[] modes, int survivors) {
        Row row = rows[t % rows.length];
        row.modes = row.modes.length < survivors ? new int[survivors] : row.modes;
        System.arraycopy(modes, 0, row.modes, 0, survivors);
        row.survivors = survivors;
        Arrays.fill(later, 0, survivors, 0);
        for (int edge = 0; edge < row.edges; edge++) {
            later[row.children[edge]] += row.shares[edge];
        }
        for (int edge = 0; edge < row.edges; edge++) {
            row.shares[edge] /= later[row.children[edge]];
        }
    }

    /**
     * Carries the weights of the last row's survivors back, and adds them by mode to the probabilities of the rows from
     * {@code from} up to, but without, {@code to}.
     */
    void settle(int from, int to, int last, double[] weights, double[][] probabilities) {
        System.arraycopy(weights, 0, later, 0, later.length);
        for (int t = last; t >= from; t--) {
            Row row = rows[t % rows.length];
            for (int survivor = 0; t < to && survivor < row.survivors; survivor++) {
                probabilities[t][row.modes[survivor]] += later[survivor];
            }
            Arrays.fill(earlier, 0);
            for (int edge = 0; edge < row.edges; edge++) {
                earlier[row.parents[edge]] += row.shares[edge] * later[row.children[edge]];
            }
            double[] spare = later;
            later = earlier;
            earlier = spare;
        }
    }
}
