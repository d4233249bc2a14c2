package org.switchid.training.internal.em;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Gaussian;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.hmm.ModeRegressions;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.parameters.ModeNetworks;
import org.switchid.training.internal.regression.Moments;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.sensors.Resolution;

/**
 * Writes regressions on past rows as a state-space model. The state holds this row's noise, of size 1, which each mode's maps
 * scale and mix, and after that the outputs and inputs of each lag. So errors may be correlated, and a missing output is
 * filtered like any other.
 */
public final class LagModel {
    /** The share of an output's noise that stays measurement noise, which the filter needs to be above 0. */
    private static final double MEASURED_SHARE = 1e-6;

    private final FitContext context;
    private final int inputs;
    private final int outputs;
    private final int states;
    private final int lagged;

    /** The states that hold noise: none where the errors must be, or are bound to be, independent. */
    private final int noises;

    /** @param context of a regression, with at least as many states as its lags need */
    LagModel(FitContext context) {
        this.context = context;
        inputs = context.inputs();
        outputs = context.outputs();
        states = context.structure().states();
        lagged = context.structure().lags() * (inputs + outputs);
        noises = lagged == 0 && (outputs == 1 || states < outputs) ? 0 : outputs;
    }

    /** The states that a regression of this order needs. */
    public static int states(int order, int inputs, int outputs) {
        return outputs + order * (inputs + outputs);
    }

    /** Begins the model of these maps, with the errors of these regressions. It still needs its transitions. */
    SwitchingModel.Builder of(List<LagMap> maps, ModeRegressions errors, RegressionTable table) {
        return context.factory()
                .builder(IntStream.range(0, maps.size())
                        .mapToObj(k -> mode(maps.get(k), errors.noiseFactor(k)))
                        .toList())
                .initialState(initialState(table))
                .degreesOfFreedom(errors.degreesOfFreedom);
    }

    /** The reverse, for one mode of a model with these lags and states. */
    LagMap read(Mode mode) {
        return LagMap.of(mode.outputNetwork()).over(row -> {
            double[] regressors = new double[1 + inputs + lagged];
            Arrays.setAll(regressors, i -> row[argument(i)]);
            return regressors;
        });
    }

    /** Where a regressor lies among 1, the states and the inputs. */
    private int argument(int regressor) {
        return regressor == 0 ? 0 : regressor <= inputs ? states + regressor : noises + regressor - inputs;
    }

    private Mode mode(LagMap map, double[][] factor) {
        LagMap output = map.over(row -> {
            double[] arguments = new double[1 + states + inputs];
            IntStream.range(0, row.length).forEach(i -> arguments[argument(i)] = row[i]);
            return arguments;
        });
        IntStream.range(0, outputs).forEach(o -> System.arraycopy(factor[o], 0, output.linear()[o], 1, noises));
        LagMap state = new LagMap(
                new double[states][1 + states + inputs], output.hidden(), new double[states][map.hidden().length]);
        for (int i = 0; i < lagged; i++) {
            if (i < outputs) {
                state.linear()[noises + i] = output.linear()[i];
                state.out()[noises + i] = output.out()[i];
            } else {
                state.linear()[noises + i][argument(1 + i - outputs)] = 1;
            }
        }
        double[] process = Vectors.filled(states, Resolution.LEAST_VARIANCE);
        Arrays.fill(process, 0, noises, 1);
        ModeNetworks shapes = context.factory().networks(0);
        return Mode.of(
                        ModeMap.of(shapes.state().withWeights(state.weights(shapes.state()))),
                        ModeMap.of(shapes.output().withWeights(output.weights(shapes.output()))))
                .withNoise(process, measurementNoise(factor));
    }

    private double[] measurementNoise(double[][] factor) {
        return IntStream.range(0, outputs)
                .mapToDouble(o ->
                        Math.pow(context.factory().scaling.outputs().get(o).spread(), 2)
                                * Math.max(
                                        Resolution.LEAST_VARIANCE,
                                        noises == 0
                                                ? Vectors.dot(factor[o], factor[o], outputs)
                                                : MEASURED_SHARE * factor[o][o] * factor[o][o]))
                .toArray();
    }

    /** The lags begin where the recordings do, and may lie anywhere that the rows lie. */
    private InitialState initialState(RegressionTable table) {
        Moments visited = new Moments(states);
        Moments first = new Moments(states);
        double[] state = new double[states];
        for (int t = 0; t < table.size; t++) {
            System.arraycopy(table.row(t), 1 + inputs, state, noises, lagged);
            visited.add(state);
            if (table.startsSeries(t)) {
                first.add(state);
            }
        }
        Gaussian initial = new Gaussian(states);
        visited.about(first.mean(), initial);
        for (int i = 0; i < noises; i++) {
            initial.covariance[i][i] = 1;
        }
        return new InitialState(initial.mean, initial.covariance);
    }
}
