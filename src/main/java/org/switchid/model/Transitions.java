package org.switchid.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;

/**
 * How the mode changes from row to row. A Markov chain has P(to | from) = matrix[from][to]. With a gate the switching is
 * driven: P(to | from, x, u) is proportional to matrix[from][to] × exp(gate(x, u)[to]). A zero forbids a switch in both.
 */
public final class Transitions {
    private final double[][] matrix;
    private final double[] initial;
    private final @Nullable ModeMap gate;

    private final boolean blended;

    private Transitions(double[][] matrix, double[] initial, @Nullable ModeMap gate, boolean blended) {
        this.blended = blended;
        this.matrix = matrix;
        this.initial = initial;
        this.gate = gate;
    }

    /** A Markov chain, {@code [from][to]}, that starts from its stationary distribution. */
    public static Transitions markov(double[][] matrix) {
        Checks.require(matrix.length > 0, "the transition matrix needs at least one mode");
        double[][] rows = new double[matrix.length][];
        for (int from = 0; from < rows.length; from++) {
            rows[from] = Checks.distribution("row " + from + " of the transition matrix", matrix[from], rows.length);
        }
        return new Transitions(rows, stationary(rows), null, false);
    }

    /**
     * Driven switching in which the modes act on one state together, each by its probability softmax(gate(x, u)). The state and
     * the input then decide the mode, and outputs tell of it only through the state. The noise is that of mode 0.
     */
    public static Transitions blended(int modes, ModeMap gate) {
        double[] even = Vectors.filled(Checks.inRange("modes", modes, 1, 1000), 1.0 / modes);
        return new Transitions(Collections.nCopies(modes, even).toArray(double[][]::new), even, gate, true);
    }

    /** Solves p T = p with sum p = 1. Where several p do, the least-norm one spreads over all closed classes. */
    private static double[] stationary(double[][] matrix) {
        int modes = matrix.length;
        DMatrixRMaj equations = new DMatrixRMaj(modes + 1, modes);
        for (int from = 0; from < modes; from++) {
            for (int to = 0; to < modes; to++) {
                equations.set(to, from, matrix[from][to] - (from == to ? 1 : 0));
            }
            equations.set(modes, from, 1);
        }
        DMatrixRMaj inverse = new DMatrixRMaj(modes, modes + 1);
        CommonOps_DDRM.pinv(equations, inverse);
        double[] shares = CommonOps_DDRM.extractColumn(inverse, modes, null).getData();
        Arrays.setAll(shares, mode -> shares[mode] < 1e-14 ? 0 : shares[mode]);
        Vectors.normalise(shares);
        return shares;
    }

    /** The same with other probabilities for the first row's mode. */
    public Transitions startingFrom(double[] probabilities) {
        return new Transitions(
                matrix, Checks.distribution("the initial mode probabilities", probabilities, modes()), gate, blended);
    }

    /** The same, driven by a map of (state, input) to one logit for each mode. */
    public Transitions drivenBy(ModeMap gate) {
        return new Transitions(matrix, initial, gate, blended);
    }

    /** The number of modes. */
    public int modes() {
        return matrix.length;
    }

    /** A copy of the matrix, {@code [from][to]}. Its rows sum to 1. */
    public double[][] matrix() {
        return Vectors.copy(matrix);
    }

    /** The probabilities of the first row's mode, before any gate acts on them. */
    public double[] initial() {
        return initial.clone();
    }

    /** Whether the modes are {@link #blended}. The matrix and the first row's probabilities then play no part. */
    public boolean isBlended() {
        return blended;
    }

    /** The gate, if the switching is driven. */
    public Optional<ModeMap> gate() {
        return Optional.ofNullable(gate);
    }

    @Override
    public String toString() {
        return blended
                ? "Transitions: " + Phrases.count(modes(), "mode") + ", blended by a gate"
                : "Transitions: " + Phrases.numbers(matrix) + (gate == null ? "" : ", driven by a gate");
    }
}
