package org.switchid.evaluation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.StateEkf;
import org.switchid.model.Range;
import org.switchid.model.SwitchingModel;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.FunctionMap;

/**
 * Where a mode works, and its maps there, all in scaled units. That is its mean state and inputs in training. A model that does not
 * remember them is taken at the mean inputs of all its data, and at the state to which they bring the mode.
 */
final class OperatingPoint {
    private static final int SETTLING_ROWS = 2000;
    private static final int FILTER_ROWS = 200;

    final boolean measured;
    final double[] inputs;
    final double[] state;

    /** The value of g, and the move f(x, u) - x. */
    final double[] outputs;

    final double[] move;

    /** The Jacobians of f and g by (state, inputs). */
    final double[][] stateSlopes;

    final double[][] outputSlopes;

    private final Dynamics dynamics;
    private final int maps;

    OperatingPoint(SwitchingModel model, int mode) {
        int width = model.columns().inputs().size();
        double[] meanInputs = ModeStatistics.read(model, ModeStatistics.INPUTS, mode, width).means;
        double[] meanState = ModeStatistics.read(model, ModeStatistics.STATES, mode, model.states()).means;
        measured = Vectors.allFinite(meanInputs) && Vectors.allFinite(meanState);
        dynamics = Dynamics.of(model);
        // A blended mode never acts alone, so where its rows are known the whole blend is taken there.
        maps = dynamics.select(measured && dynamics.blend != null ? Recording.UNKNOWN_MODE : mode);
        inputs = measured ? meanInputs : usualInputs(model);
        state = measured ? meanState : settledState();
        move = MathArrays.ebeSubtract(dynamics.stateMap(maps).evaluate(state, inputs), state);
        stateSlopes = slopes(dynamics.stateMap(maps));
        outputs = dynamics.outputMap(maps).evaluate(state, inputs).clone();
        outputSlopes = slopes(dynamics.outputMap(maps));
    }

    /** The scaling's centre, or the middle of an input's range if the centre lies outside it. */
    private static double[] usualInputs(SwitchingModel model) {
        double[] inputs = new double[model.columns().inputs().size()];
        for (int i = 0; i < model.inputRanges().size(); i++) {
            Range range = model.inputRanges().get(i);
            Scale scale = model.scaling().inputs().get(i);
            if (scale.centre() < range.least() || scale.centre() > range.most()) {
                inputs[i] = scale.apply(range.least() / 2 + range.most() / 2);
            }
        }
        return inputs;
    }

    /** The initial state serves for a mode that comes to no rest. */
    private double[] settledState() {
        double[] now = dynamics.initial.mean;
        double move = 0;
        for (int t = 0; t < SETTLING_ROWS && Double.isFinite(move); t++) {
            double[] next = dynamics.stateMap(maps).evaluate(now, inputs).clone();
            move = MathArrays.distance(next, now);
            now = next;
        }
        double first = MathArrays.distance(
                dynamics.stateMap(maps).evaluate(dynamics.initial.mean, inputs), dynamics.initial.mean);
        return move < 0.1 * first ? now : dynamics.initial.mean.clone();
    }

    /** By central differences, since the filters' maps have no slopes by the inputs. */
    private double[][] slopes(DifferentiableMap map) {
        FunctionMap whole = new FunctionMap(
                (both, none) -> map.evaluate(
                                Arrays.copyOf(both, state.length), Arrays.copyOfRange(both, state.length, both.length))
                        .clone(),
                state.length + inputs.length,
                0,
                map.value.length);
        whole.evaluate(ArrayUtils.addAll(state, inputs), new double[0]);
        whole.differentiate(false);
        return whole.byArgument;
    }

    /** The responses of all outputs to a push on the state and a jump of the outputs. */
    List<StepResponse> responses(double[] push, double[] jump, double rows) {
        double[][] a = Arrays.stream(stateSlopes)
                .map(row -> Arrays.copyOf(row, state.length))
                .toArray(double[][]::new);
        return StepResponse.of(a, outputSlopes, push, jump, rows);
    }

    /** The standard deviation of each output's one-step error, once a Kalman filter has settled here. */
    double[] noise() {
        StateEkf ekf = new StateEkf(dynamics);
        Gaussian prior = new Gaussian(state.length);
        Gaussian posterior = new Gaussian(state.length);
        prior.set(dynamics.initial);
        for (int t = 0; t < FILTER_ROWS; t++) {
            if (t > 0) {
                ekf.advance(maps, posterior, inputs, prior);
            }
            Vectors.copyInto(state, prior.mean);
            ekf.observe(maps, prior, inputs, outputs, posterior);
        }
        return IntStream.range(0, outputs.length)
                .mapToDouble(o -> Math.sqrt(ekf.predictedVariance(maps, o)))
                .toArray();
    }
}
