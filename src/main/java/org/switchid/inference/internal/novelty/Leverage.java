package org.switchid.inference.internal.novelty;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.StateCopier;

/**
 * How far the signals have lately lain from the training data. A model that was fitted to N rows errs by about d / √N of its noise
 * at the Mahalanobis distance d, and that error lasts. Without an allowance for it, every slow drift of a signal would be an alarm.
 */
public final class Leverage {
    /** However far out the signals lie, errors of a few times the noise must still be an alarm. */
    private static final double MOST = 0.25;

    private static final double RATE = 2.0 / (InnovationWindow.ROWS + 1);

    /** For each direction, its weights on the signals and then a constant. */
    private final double[][] directions;

    /** The running means of the scaled inputs and outputs, and then 1. */
    private final double[] signals;

    Leverage(double[][] directions, int signalCount) {
        this.directions = directions;
        signals = new double[signalCount + 1];
        reset();
    }

    /** The directions whose squares sum to d² / N, for rows of this mean and covariance. */
    public static double[][] directions(Gaussian rows, int count) {
        int size = rows.mean.length;
        DMatrixRMaj factor = new DMatrixRMaj(rows.covariance);
        for (int i = 0; i < size; i++) {
            // Constant and duplicated signals would make any change infinitely far.
            factor.add(i, i, 0.01);
        }
        if (!DecompositionFactory_DDRM.chol(size, true).decompose(factor) || !CommonOps_DDRM.invert(factor)) {
            return new double[size][size + 1];
        }
        CommonOps_DDRM.scale(1 / Math.sqrt(count), factor);
        double[][] directions = new double[size][];
        for (int i = 0; i < size; i++) {
            directions[i] =
                    Arrays.copyOf(CommonOps_DDRM.extractRow(factor, i, null).getData(), size + 1);
            directions[i][size] = -Vectors.dot(directions[i], rows.mean, size);
        }
        return directions;
    }

    void reset() {
        Arrays.fill(signals, 0);
        signals[signals.length - 1] = 1;
    }

    void add(int signal, double value) {
        signals[signal] += RATE * (value - signals[signal]);
    }

    /** The variance of the model's own error, over that of its noise. */
    double value() {
        double sum = 0;
        for (double[] direction : directions) {
            double distance = Vectors.dot(direction, signals, signals.length);
            sum += distance * distance;
        }
        return sum < MOST ? sum : MOST;
    }

    void copy(StateCopier copier) {
        copier.copy(signals);
    }
}
