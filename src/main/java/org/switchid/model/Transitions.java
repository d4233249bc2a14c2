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
    private final double[][] endChances;

    private Transitions(
            double[][] matrix, double[] initial, @Nullable ModeMap gate, boolean blended, double[][] endChances) {
        this.endChances = endChances;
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
        return new Transitions(rows, stationary(rows), null, false, new double[0][]);
    }

    /**
     * Driven switching in which the modes act on one state together, each by its probability softmax(gate(x, u)). The state and
     * the input then decide the mode, and outputs tell of it only through the state. The noise is that of mode 0.
     */
    public static Transitions blended(int modes, ModeMap gate) {
        double[] even = Vectors.filled(Checks.inRange("modes", modes, 1, 1000), 1.0 / modes);
        return new Transitions(
                Collections.nCopies(modes, even).toArray(double[][]::new), even, gate, true, new double[0][]);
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
                matrix,
                Checks.distribution("the initial mode probabilities", probabilities, modes()),
                gate,
                blended,
                endChances);
    }

    /** The same, driven by a map of (state, input) to one logit for each mode. */
    public Transitions drivenBy(ModeMap gate) {
        return new Transitions(matrix, initial, gate, blended, endChances);
    }

    /**
     * The same with durations: a mode's chance to end depends on its age. The matrix then says only which mode follows.
     *
     * @param chances for each mode, the chance that it ends after its first row, after its second if it gets there, and so on. The
     *     last holds for all later rows. No modes at all take the durations away
     */
    public Transitions withEndChances(double[][] chances) {
        Checks.require(
                chances.length == 0 || (chances.length == modes() && !blended),
                "end chances need hidden modes, and a row for each of the %d",
                modes());
        for (int mode = 0; mode < chances.length; mode++) {
            double[] row = chances[mode];
            boolean ends = row.length > 0 && row[row.length - 1] > 0;
            Checks.require(
                    Arrays.stream(row).allMatch(chance -> chance >= 0 && chance < 1)
                            && (ends ? matrix[mode][mode] < 1 : row.length == 1),
                    "the end chances of mode %d must lie from 0 to below 1, and the last above 0 just if another mode can follow",
                    mode);
        }
        return new Transitions(matrix, initial, gate, blended, Vectors.copy(chances));
    }

    /** A copy of the chances of {@link #withEndChances}; no rows if a mode's age plays no part. */
    public double[][] endChances() {
        return Vectors.copy(endChances);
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
                : "Transitions: " + Phrases.numbers(matrix) + (gate == null ? "" : ", driven by a gate")
                        + (endChances.length == 0 ? "" : ", with durations");
    }
}
