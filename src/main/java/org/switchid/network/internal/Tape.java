package org.switchid.network.internal;

/** The arrays that one evaluator's operations work on. */
final class Tape {
    /** Every vertex's output. */
    final double[] values;

    /** The slope of the activation that gave each value. */
    final double[] slopes;

    /** The derivative of one output of the graph by each value. */
    final double[] adjoints;

    final double[] weights;
    final int weightOffset;

    Tape(int valueCount, double[] weights, int weightOffset) {
        this.values = new double[valueCount];
        this.slopes = new double[valueCount];
        this.adjoints = new double[valueCount];
        this.weights = weights;
        this.weightOffset = weightOffset;
    }
}
