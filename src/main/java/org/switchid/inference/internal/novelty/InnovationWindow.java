package org.switchid.inference.internal.novelty;

import org.switchid.inference.internal.StateCopier;

/** One output's last standardised innovations. Rows in which it was not measured do not count. Allocates nothing in a step. */
final class InnovationWindow {
    /** Long enough for a shift of one standard deviation to show, and short enough for an alarm to end soon after its cause. */
    static final int ROWS = 15;

    private final double[] values = new double[ROWS];
    private int count;
    private int next;

    /** As of the last {@link #summarise}. */
    double mean;

    double variance;

    void reset() {
        count = 0;
        next = 0;
    }

    void add(double innovation) {
        values[next] = innovation;
        next = (next + 1) % ROWS;
        count = Math.min(ROWS, count + 1);
    }

    int count() {
        return count;
    }

    double last() {
        return values[(next + ROWS - 1) % ROWS];
    }

    /** Winsorised: the highest and the lowest value count as their neighbours, so that one wild value moves neither moment. */
    void summarise() {
        double highest = Double.NEGATIVE_INFINITY;
        double high = highest;
        double lowest = Double.POSITIVE_INFINITY;
        double low = lowest;
        for (int i = 0; i < count; i++) {
            double value = values[i];
            if (value > high) {
                high = value > highest ? highest : value;
                highest = value > highest ? value : highest;
            }
            if (value < low) {
                low = value < lowest ? lowest : value;
                lowest = value < lowest ? value : lowest;
            }
        }
        double sum = 0;
        double squares = 0;
        for (int i = 0; count > 2 && i < count; i++) {
            double value = values[i] > high ? high : values[i] < low ? low : values[i];
            sum += value;
            squares += value * value;
        }
        mean = sum / count;
        variance = Math.max(0, squares / count - mean * mean);
    }

    void copy(StateCopier copier) {
        copier.copy(values);
        count = copier.index(count, ROWS + 1);
        next = copier.index(next, ROWS);
    }
}
