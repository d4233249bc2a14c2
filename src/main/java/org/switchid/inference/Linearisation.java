package org.switchid.inference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.switchid.data.Scale;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.FunctionMap;
import org.switchid.network.internal.Structure;

/**
 * One mode about an operating point (x₀, u₀), for control design:
 *
 * <pre>
 * x(t+1) - nextState = A (x - x₀) + B (u - u₀)
 * y(t) - outputs     = C (x - x₀) + D (u - u₀)
 * </pre>
 *
 * Inputs and outputs are in the user's units, and time is in rows. The state has no unit.
 */
public final class Linearisation {
    private static final int NEWTON_STEPS = 50;

    private final double[] state;
    private final double[] nextState;
    private final double[] outputs;
    private final double[][] stateSlopes;
    private final double[][] outputSlopes;

    /**
     * An eigenvalue of A. The mode is stable about the point if every pole's magnitude is below 1.
     *
     * @param real its real part
     * @param imaginary its imaginary part
     */
    public record Pole(double real, double imaginary) {
        /** The distance from 0. */
        public double magnitude() {
            return Math.hypot(real, imaginary);
        }
    }

    private Linearisation(SwitchingModel model, int mode, double[] state, double[] inputs) {
        Mode maps =
                model.modes().get(Checks.inRange("mode", mode, 0, model.modes().size() - 1));
        List<Scale> inputScales = model.scaling().inputs();
        this.state = Checks.finite("the state", state, model.states());
        double[] point = ArrayUtils.addAll(state, Checks.finite("the inputs", inputs, inputScales.size()));
        for (int i = 0; i < inputs.length; i++) {
            point[state.length + i] = inputScales.get(i).apply(inputs[i]);
        }
        DifferentiableMap next = differentiated(maps.stateMap(), point, state.length);
        DifferentiableMap output = differentiated(
                maps.outputMap(), point, model.columns().outputs().size());
        nextState = next.value;
        outputs = output.value;
        stateSlopes = next.byArgument;
        outputSlopes = output.byArgument;
        for (int o = 0; o < outputs.length; o++) {
            Scale scale = model.scaling().outputs().get(o);
            outputs[o] = scale.undo(outputs[o]);
            Vectors.scale(outputSlopes[o], scale.spread());
        }
        for (double[] row : ArrayUtils.addAll(stateSlopes, outputSlopes)) {
            for (int i = 0; i < inputs.length; i++) {
                row[state.length + i] /= inputScales.get(i).spread();
            }
        }
    }

    /** The map at the point, all of which counts as state, so that the inputs get their derivatives too. */
    private DifferentiableMap differentiated(ModeMap map, double[] point, int size) {
        DifferentiableMap evaluator = map instanceof ModeMap.Custom custom
                ? new FunctionMap(
                        (both, none) -> custom.function()
                                .apply(
                                        Arrays.copyOf(both, state.length),
                                        Arrays.copyOfRange(both, state.length, both.length)),
                        point.length,
                        0,
                        size)
                : Structure.of(map.network()).map(map.network().weights(), 0);
        evaluator.evaluate(point, new double[0]);
        evaluator.differentiate(false);
        return evaluator;
    }

    /** A mode about a state, such as a trajectory's or a filter's, and these inputs. */
    public static Linearisation at(SwitchingModel model, int mode, double[] state, double[] inputs) {
        return new Linearisation(model, mode, state, inputs);
    }

    /**
     * A mode about a state in which these constant inputs hold it, as Newton's method finds one from the model's initial state.
     *
     * @throws org.switchid.data.BadInputException if it finds none, as for a plant that integrates
     */
    public static Linearisation atRest(SwitchingModel model, int mode, double[] inputs) {
        Linearisation here = at(model, mode, model.initialState().mean(), inputs);
        for (int step = 0; step < NEWTON_STEPS && here.unrest() > 1e-12; step++) {
            DMatrixRMaj move = new DMatrixRMaj(here.state.length, 1);
            if (!CommonOps_DDRM.solve(
                            CommonOps_DDRM.subtract(
                                    CommonOps_DDRM.identity(here.state.length), new DMatrixRMaj(here.a()), null),
                            new DMatrixRMaj(MathArrays.ebeSubtract(here.nextState, here.state)),
                            move)
                    || !Vectors.allFinite(move.data)) {
                break;
            }
            Linearisation before = here;
            for (double share = 1; share > 1e-3 && !(here.unrest() < before.unrest()); share /= 2) {
                here = at(model, mode, MathArrays.ebeAdd(before.state, MathArrays.scale(share, move.data)), inputs);
            }
        }
        Checks.require(
                here.unrest() < 1e-8,
                "no state was found in which the inputs %s hold mode %d at rest",
                Arrays.toString(inputs),
                mode);
        return here;
    }

    private double unrest() {
        return MathArrays.distance(nextState, state);
    }

    /** A, {@code [state][state]}. */
    public double[][] a() {
        return columns(stateSlopes, 0, state.length);
    }

    /** B, {@code [state][input]}. */
    public double[][] b() {
        return columns(stateSlopes, state.length, stateSlopes[0].length);
    }

    /** C, {@code [output][state]}. */
    public double[][] c() {
        return columns(outputSlopes, 0, state.length);
    }

    /** D, {@code [output][input]}. */
    public double[][] d() {
        return columns(outputSlopes, state.length, outputSlopes[0].length);
    }

    private static double[][] columns(double[][] matrix, int from, int to) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.copyOfRange(row, from, to))
                .toArray(double[][]::new);
    }

    /** The operating point's state. */
    public double[] state() {
        return state.clone();
    }

    /** The state one row after the operating point. */
    public double[] nextState() {
        return nextState.clone();
    }

    /** The outputs at the operating point. */
    public double[] outputs() {
        return outputs.clone();
    }

    /** The eigenvalues of A, the largest magnitude first. */
    public List<Pole> poles() {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(state.length, false);
        if (!eigen.decompose(new DMatrixRMaj(a()))) {
            throw new ArithmeticException("the eigenvalues of A did not converge");
        }
        return IntStream.range(0, state.length)
                .mapToObj(eigen::getEigenvalue)
                .map(value -> new Pole(value.real, value.imaginary))
                .sorted(Comparator.comparingDouble(Pole::magnitude)
                        .thenComparingDouble(Pole::imaginary)
                        .reversed())
                .toList();
    }

    @Override
    public String toString() {
        return "Linearisation: A " + Phrases.numbers(a()) + ", B " + Phrases.numbers(b()) + ", C "
                + Phrases.numbers(c()) + ", D " + Phrases.numbers(d());
    }
}
