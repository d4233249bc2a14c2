package org.switchid.training.internal.parameters;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.switchid.inference.internal.Gaussian;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Network;

/**
 * A linear state-space model. Each row of a map is over the state, the input and a constant 1.
 *
 * @param stateMap to the next state
 * @param outputMap to the output
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record Affine(double[][] stateMap, double[][] outputMap) {
    /** The same system in the state z with x = mean + L z, where L Lᵀ is the covariance. So z is uncorrelated and of size 1. */
    public Affine whitened(Gaussian visited) {
        int states = stateMap.length;
        int width = stateMap[0].length;
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(states, true);
        if (!cholesky.decompose(new DMatrixRMaj(visited.covariance))) {
            return this;
        }
        DMatrixRMaj factor = cholesky.getT(null);
        DMatrixRMaj substitution = CommonOps_DDRM.identity(width);
        CommonOps_DDRM.insert(factor, substitution, 0, 0);
        CommonOps_DDRM.insert(new DMatrixRMaj(visited.mean), substitution, 0, width - 1);
        DMatrixRMaj next = CommonOps_DDRM.mult(new DMatrixRMaj(stateMap), substitution, null);
        for (int i = 0; i < states; i++) {
            next.add(i, width - 1, -visited.mean[i]);
        }
        DMatrixRMaj whitened = new DMatrixRMaj(states, width);
        return CommonOps_DDRM.solve(factor, next, whitened)
                ? new Affine(
                        whitened.get2DData(),
                        CommonOps_DDRM.mult(new DMatrixRMaj(outputMap), substitution, null)
                                .get2DData())
                : this;
    }

    /** The real pole that lies nearest to 1, if there is a real one. */
    public OptionalDouble slowestPole() {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(stateMap.length, false);
        return eigen.decompose(dynamics())
                ? IntStream.range(0, stateMap.length)
                        .mapToObj(eigen::getEigenvalue)
                        .filter(Complex_F64::isReal)
                        .map(pole -> pole.real)
                        .min(Comparator.comparingDouble(pole -> Math.abs(pole - 1)))
                        .map(OptionalDouble::of)
                        .orElse(OptionalDouble.empty())
                : OptionalDouble.empty();
    }

    private DMatrixRMaj dynamics() {
        return CommonOps_DDRM.extract(new DMatrixRMaj(stateMap), 0, stateMap.length, 0, stateMap.length);
    }

    /** The same system, turned so that the last state lies along this real pole's eigenvector. No other state then reads it. */
    public Affine withPoleLast(double pole) {
        int states = stateMap.length;
        DMatrixRMaj shifted = dynamics();
        IntStream.range(0, states).forEach(i -> shifted.add(i, i, -pole));
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(states, states, false, true, false);
        if (!svd.decompose(shifted)) {
            return this;
        }
        DMatrixRMaj turn = svd.getV(null, false);
        SingularOps_DDRM.descendingOrder(null, false, svd.getW(null), turn, false);
        DMatrixRMaj substitution = CommonOps_DDRM.identity(stateMap[0].length);
        CommonOps_DDRM.insert(turn, substitution, 0, 0);
        return new Affine(
                CommonOps_DDRM.multTransA(
                                turn, CommonOps_DDRM.mult(new DMatrixRMaj(stateMap), substitution, null), null)
                        .get2DData(),
                CommonOps_DDRM.mult(new DMatrixRMaj(outputMap), substitution, null)
                        .get2DData());
    }

    /** The same as a mode of two one-layer networks. */
    public Mode toMode() {
        return Mode.of(map(stateMap), map(outputMap));
    }

    /** The same in the graphs of another mode, whose hidden layers, if it has any, get no weights. */
    public Mode toMode(Mode like) {
        return Mode.of(map(like.stateNetwork(), stateMap), map(like.outputNetwork(), outputMap));
    }

    /** Reads a mode that {@link #toMode} made. */
    public static Affine of(Mode mode) {
        return new Affine(Layers.affineRows(mode.stateNetwork()), Layers.affineRows(mode.outputNetwork()));
    }

    private static ModeMap map(double[][] rows) {
        return map(
                new Architecture(List.of(), Activation.IDENTITY, false).network(rows[0].length - 1, rows.length), rows);
    }

    private static ModeMap map(Network shape, double[][] rows) {
        return ModeMap.of(shape.withWeights(Layers.affineWeights(shape, rows)));
    }
}
