package org.switchid.training.internal.init;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.training.internal.parameters.Affine;
import org.switchid.training.internal.regression.LeastSquares;

/**
 * A linear state-space model by subspace identification: the state is the few combinations of past inputs and outputs
 * that best predict the coming outputs, and the matrices follow from it by least squares.
 */
public final class Subspace {
    /** The most columns of a regression on long windows of rows. */
    public static final int MOST_REGRESSORS = 240;

    private static final double RIDGE = 1e-12;

    private final List<Series> data;
    private final int states;
    private final int inputs;
    private final int outputs;
    private final int horizon;

    private Subspace(List<Series> data, int states, int wantedHorizon) {
        this.data = data;
        this.states = states;
        inputs = data.get(0).inputs[0].length;
        outputs = data.get(0).outputs[0].length;
        int most = Math.min(MOST_REGRESSORS, Series.rows(data) / 8) / (2 * inputs + outputs);
        horizon = Math.max(states / outputs + 1, Math.min(wantedHorizon, most));
    }

    /** A model for each ridge, with no pole outside the unit circle; none if too few rows in a row are measured. */
    public static List<Affine> fits(List<Series> data, int states, int horizon, double... ridges) {
        Subspace subspace = new Subspace(data, states, horizon);
        int regressors = subspace.regressors();
        LeastSquares future = new LeastSquares(regressors, subspace.horizon * subspace.outputs);
        subspace.forEachWindow(
                (window, follows) -> future.add(window, Arrays.copyOfRange(window, regressors, window.length)));
        return Arrays.stream(ridges)
                .boxed()
                .flatMap(ridge -> subspace.stateBasis(future, ridge).flatMap(subspace::regress).stream())
                .toList();
    }

    /** For each row with whole windows around it: the past inputs and outputs, the coming inputs, 1, the coming outputs. */
    private void forEachWindow(BiConsumer<double[], Boolean> action) {
        double[] window = new double[regressors() + horizon * outputs];
        for (Series series : data) {
            boolean follows = false;
            for (int t = horizon; t + horizon <= series.rows(); t++) {
                for (int lag = 0; lag < horizon; lag++) {
                    System.arraycopy(series.inputs[t - 1 - lag], 0, window, lag * inputs, inputs);
                    System.arraycopy(series.outputs[t - 1 - lag], 0, window, horizon * inputs + lag * outputs, outputs);
                    System.arraycopy(series.inputs[t + lag], 0, window, past() + lag * inputs, inputs);
                    System.arraycopy(series.outputs[t + lag], 0, window, regressors() + lag * outputs, outputs);
                }
                window[regressors() - 1] = 1;
                boolean whole = Vectors.allFinite(window);
                if (whole) {
                    action.accept(window, follows);
                }
                follows = whole;
            }
        }
    }

    private int past() {
        return horizon * (inputs + outputs);
    }

    private int regressors() {
        return past() + horizon * inputs + 1;
    }

    /** Rows over the past that give uncorrelated states of size 1. */
    private Optional<double[][]> stateBasis(LeastSquares future, double ridge) {
        return future.solve(ridge).flatMap(coefficients -> {
            DMatrixRMaj fromPast =
                    CommonOps_DDRM.extract(new DMatrixRMaj(coefficients), 0, coefficients.length, 0, past());
            DMatrixRMaj moments = CommonOps_DDRM.extract(future.moments(), 0, past(), 0, past());
            DMatrixRMaj spread =
                    CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(fromPast, moments, null), fromPast, null);
            SingularValueDecomposition_F64<DMatrixRMaj> svd =
                    DecompositionFactory_DDRM.svd(spread.numRows, spread.numCols, true, false, true);
            if (!svd.decompose(spread)) {
                return Optional.empty();
            }
            DMatrixRMaj directions = svd.getU(null, false);
            DMatrixRMaj sizes = svd.getW(null);
            SingularOps_DDRM.descendingOrder(directions, false, sizes, null, false);
            double[][] basis = Arrays.copyOf(
                    CommonOps_DDRM.multTransA(directions, fromPast, null).get2DData(), states);
            for (int i = 0; i < states; i++) {
                Vectors.scale(basis[i], 1 / Math.sqrt(sizes.get(i, i) + 1e-15 * sizes.get(0, 0) + Double.MIN_NORMAL));
            }
            return Optional.of(basis);
        });
    }

    private Optional<Affine> regress(double[][] basis) {
        int width = states + inputs + 1;
        LeastSquares next = new LeastSquares(width, states);
        LeastSquares output = new LeastSquares(width, outputs);
        double[] before = new double[width];
        double[] now = Vectors.filled(width, 1);
        forEachWindow((window, follows) -> {
            for (int i = 0; i < states; i++) {
                now[i] = Vectors.dot(basis[i], window, past());
            }
            System.arraycopy(window, past(), now, states, inputs);
            output.add(now, Arrays.copyOfRange(window, regressors(), regressors() + outputs));
            if (follows) {
                next.add(before, now);
            }
            Vectors.copyInto(now, before);
        });
        return next.solve(RIDGE)
                .flatMap(this::stabilised)
                .flatMap(stateMap -> output.solve(RIDGE).map(outputMap -> new Affine(stateMap, outputMap)));
    }

    private Optional<double[][]> stabilised(double[][] stateMap) {
        EigenDecomposition_F64<DMatrixRMaj> poles = DecompositionFactory_DDRM.eig(states, false);
        if (!poles.decompose(CommonOps_DDRM.extract(new DMatrixRMaj(stateMap), 0, states, 0, states))) {
            return Optional.empty();
        }
        double radius = IntStream.range(0, states)
                .mapToDouble(i -> poles.getEigenvalue(i).getMagnitude())
                .max()
                .orElseThrow();
        for (double[] row : stateMap) {
            for (int j = 0; j < states; j++) {
                row[j] /= Math.max(1, radius);
            }
        }
        return Optional.of(stateMap);
    }
}
