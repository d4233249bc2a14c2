package org.switchid.training.internal.em;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Gaussian;
import org.switchid.model.InitialState;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.ModeRegressions;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.hmm.Tying;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.parameters.Affine;
import org.switchid.training.internal.regression.Moments;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.segmentation.Paths;

/**
 * Fits a switching regression in closed form, and writes it as a state-space model. The state holds this row's noise, of size
 * 1, which each mode's maps scale and mix, and after that the outputs and inputs of each lag. So errors may be correlated, and a
 * missing output is filtered like any other.
 */
public final class RegressionStep implements MStep {
    /** The share of an output's noise that stays measurement noise, which the filter needs to be above 0. */
    private static final double MEASURED_SHARE = 1e-6;

    /** Enough for the errors' scale to shake off a few gross ones. */
    private static final int REWEIGHTINGS = 5;

    private static final double LEAST_VARIANCE = 1e-9;

    /** More rows would cost memory, and hardly move the coefficients. */
    private static final int MOST_ROWS = 200_000;

    private final FitContext context;
    private final Form form;
    private final int inputs;
    private final int outputs;
    private final int states;

    /** The states that hold noise: none where the errors must be, or are bound to be, independent. */
    private final int noises;

    /**
     * A kind of regression.
     *
     * @param order the number of lags
     * @param tying what each mode has of its own
     * @param degreesOfFreedom of the errors
     * @param switchCost see {@link SwitchCosts}
     */
    public record Form(int order, Tying tying, double degreesOfFreedom, double switchCost) {
        /** The regression of this form along a path. */
        public SwitchingRegression along(RegressionTable table, int modes, int[] path) {
            return new SwitchingRegression(table, modes, tying, degreesOfFreedom, switchCost, path)
                    .reweighted(REWEIGHTINGS);
        }
    }

    /** A step whose models have at least as many states as the form needs, and as the settings fix. */
    public RegressionStep(FitContext context, Form form) {
        this.form = form;
        inputs = context.factory().columns.inputs().size();
        outputs = context.factory().columns.outputs().size();
        states = context.settings().statesFollowData()
                ? states(form.order(), inputs, outputs)
                : context.settings().states();
        noises = form.order() == 0 && (outputs == 1 || states < outputs) ? 0 : outputs;
        this.context = context.linear(states);
    }

    /** The states that a regression of this order needs. */
    public static int states(int order, int inputs, int outputs) {
        return outputs + order * (inputs + outputs);
    }

    @Override
    public SwitchingModel maximise(List<Series> paths) {
        int modes = context.settings().modes();
        List<Series> sample = Sample.of(paths, MOST_ROWS);
        RegressionTable table = new RegressionTable(Design.ofOrder(form.order()), sample, context.noiseFloors());
        ModeRegressions regressions = form.along(table, modes, Paths.of(sample)).regressions;
        List<double[][]> factors =
                IntStream.range(0, modes).mapToObj(regressions::noiseFactor).toList();
        double[] process = Vectors.filled(states, LEAST_VARIANCE);
        Arrays.fill(process, 0, noises, 1);
        return context.factory()
                .linear(
                        IntStream.range(0, modes)
                                .mapToObj(k -> affine(regressions.coefficients(k), factors.get(k)))
                                .toList(),
                        k -> process,
                        k -> measurementNoise(factors.get(k)))
                .transitions(TransitionCounts.of(modes, paths, form.switchCost()))
                .initialState(initialState(table))
                .degreesOfFreedom(form.degreesOfFreedom())
                .build();
    }

    private Affine affine(double[][] coefficients, double[][] factor) {
        int lagged = form.order() * (inputs + outputs);
        double[][] outputMap = new double[outputs][states + inputs + 1];
        double[][] stateMap = new double[states][states + inputs + 1];
        for (int o = 0; o < outputs; o++) {
            System.arraycopy(factor[o], 0, outputMap[o], 0, noises);
            System.arraycopy(coefficients[o], 1 + inputs, outputMap[o], noises, lagged);
            System.arraycopy(coefficients[o], 1, outputMap[o], states, inputs);
            outputMap[o][states + inputs] = coefficients[o][0];
        }
        for (int i = 0; i < lagged; i++) {
            if (i < outputs) {
                stateMap[noises + i] = outputMap[i];
            } else {
                stateMap[noises + i][i < outputs + inputs ? states + i - outputs : noises + i - outputs - inputs] = 1;
            }
        }
        return new Affine(stateMap, outputMap);
    }

    private double[] measurementNoise(double[][] factor) {
        return IntStream.range(0, outputs)
                .mapToDouble(o ->
                        Math.pow(context.factory().scaling.outputs().get(o).spread(), 2)
                                * Math.max(
                                        LEAST_VARIANCE,
                                        noises == 0
                                                ? Vectors.dot(factor[o], factor[o], outputs)
                                                : MEASURED_SHARE * factor[o][o] * factor[o][o]))
                .toArray();
    }

    /** The lags begin where the recordings do, and may lie anywhere that the rows lie. */
    private InitialState initialState(RegressionTable table) {
        int lagged = form.order() * (inputs + outputs);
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

    @Override
    public MStep from(SwitchingModel model) {
        return this;
    }

    @Override
    public int parameters() {
        int regressors = 1 + inputs + form.order() * (inputs + outputs);
        return form.tying().common(regressors, outputs)
                + context.settings().modes() * form.tying().own(regressors, outputs);
    }
}
