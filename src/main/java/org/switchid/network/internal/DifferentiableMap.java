package org.switchid.network.internal;

import org.jspecify.annotations.Nullable;

/**
 * A map of (state, input) with its Jacobians. It reads its weights live from a slice of a larger vector, and writes its
 * results into arrays that it owns, so one thread at a time may use it.
 */
public abstract class DifferentiableMap {
    /** The result of the last {@link #evaluate}. */
    public final double[] value;

    /** {@code [output][state, then input]}, as of the last {@link #differentiate}. */
    public final double[][] byArgument;

    /** Where this map's weights begin in the vector that it reads. */
    public final int weightOffset;

    /** The number of this map's weights. */
    public final int weightCount;

    private double @Nullable [][] byWeight;

    /** Allocates the results. */
    protected DifferentiableMap(int arguments, int outputs, int weightOffset, int weightCount) {
        this.value = new double[outputs];
        this.byArgument = new double[outputs][arguments];
        this.weightOffset = weightOffset;
        this.weightCount = weightCount;
    }

    /** Computes and returns {@link #value}. */
    public abstract double[] evaluate(double[] state, double[] input);

    /** Computes the state's columns of {@link #byArgument}, and {@link #byWeight} if asked, at the last point evaluated. */
    public abstract void differentiate(boolean withWeights);

    /** {@code [output][weight of this map]}, as of the last {@link #differentiate} with weights. */
    public final double[][] byWeight() {
        double[][] jacobian = byWeight;
        if (jacobian == null) {
            jacobian = new double[value.length][weightCount];
            byWeight = jacobian;
        }
        return jacobian;
    }
}
