package org.switchid.training.internal.em;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.network.internal.DenseBlock;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.Structure;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.ekf.WeightPrior;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.selection.FitContext;

/**
 * One mode's network on past rows, and the EKF that trains it. Its regressors are all measured, so the filter's state is the
 * weights alone. It reads whitened regressors, and gives each output in the standard deviations of its regression's errors.
 */
final class Narx {
    /** After each epoch the covariance grows by this factor, so that what was linearised at old weights fades. */
    private static final double FADING = 1.5;

    /** The prior's scale of a unit's slopes, where that of its effect on an output is 1. */
    private static final double SLOPE_SCALE = 3;

    /** The share of the first weight variance with which a trained network goes on. */
    private static final double TRAINED = 0.01;

    private final FitContext context;
    private final Whitening whitening;
    private final double[] deviations;
    private final SplittableRandom random;
    private final Network shape;
    private final double[] weights;
    private final DifferentiableMap map;
    private final WeightPrior prior;
    private final WeightEkf ekf;

    /**
     * Grows a map to the context's number of units.
     *
     * @param regression the affine map of these rows, which is the centre of the prior
     * @param rows the table's rows as inputs, and their outputs
     */
    Narx(
            FitContext context,
            Whitening whitening,
            LagMap start,
            LagMap regression,
            double[] deviations,
            Series rows,
            SplittableRandom random) {
        this.context = context;
        this.whitening = whitening;
        this.deviations = deviations;
        this.random = random;
        Architecture architecture = context.settings().architecture();
        int units = architecture.hidden().get(0);
        shape = architecture.network(start.linear()[0].length - 1, deviations.length);
        weights = white(start).weights(shape);
        map = Structure.of(shape).map(weights, 0);
        double[] centre = white(regression).weights(shape);
        if (start.hidden().length < units && rows.rows() > 0) {
            HiddenUnits more = new HiddenUnits(
                    residuals(examples(rows)),
                    whitening.directions(),
                    units - start.hidden().length,
                    architecture.activation(),
                    random);
            Vectors.copyInto(white(start).with(more.weights).weights(shape), weights);
        }

        double[] scales = Vectors.filled(weights.length, SLOPE_SCALE);
        Layers.forEachLastWeight(shape, (unit, weight) -> scales[weight] = 1);
        // Bounded units beside a stable regression cannot make a free run diverge. A linear path that learns can.
        DenseBlock linear = Layers.linear(shape).orElseThrow();
        Arrays.fill(scales, linear.offset(), linear.bias(0), 0);
        prior = new WeightPrior(centre, scales);
        ekf = WeightEkf.withoutState(map, weights, context.settings().ekf());
        ekf.resetWeightCovariance(prior.variances(
                context.settings().ekf().weightVariance() * (start.hidden().length < units ? 1 : TRAINED)));
    }

    private LagMap white(LagMap plain) {
        return plain.over(whitening::toWhite)
                .times(Arrays.stream(deviations).map(one -> 1 / one).toArray());
    }

    /** The rows as the network sees them, in a random order. */
    private Series examples(Series rows) {
        int[] order = MathArrays.natural(rows.rows());
        MathArrays.shuffle(order, new MersenneTwister(random.nextLong()));
        return new Series(
                Arrays.stream(order).mapToObj(t -> whitening.of(rows.inputs[t])).toArray(double[][]::new),
                Arrays.stream(order)
                        .mapToObj(t -> MathArrays.ebeDivide(rows.outputs[t], deviations))
                        .toArray(double[][]::new),
                new int[order.length]);
    }

    private Series residuals(Series examples) {
        double[][] errors = new double[examples.rows()][];
        Arrays.setAll(
                errors,
                t -> MathArrays.ebeSubtract(examples.outputs[t], map.evaluate(new double[0], examples.inputs[t])));
        return new Series(examples.inputs, errors, examples.known);
    }

    /** So many passes of the EKF over these rows. */
    void train(Series rows, int epochs) {
        Series examples = examples(rows);
        for (int epoch = 0; epoch < epochs; epoch++) {
            double[][] errors = residuals(examples).outputs;
            Arrays.setAll(
                    ekf.measurementNoise[0],
                    o -> Arrays.stream(errors)
                                    .mapToDouble(error -> error[o] * error[o])
                                    .filter(Double::isFinite)
                                    .average()
                                    .orElse(1)
                            + context.noiseFloors()[o] / (deviations[o] * deviations[o]));
            ekf.run(examples, context.workers()::checkpoint);
            ekf.regularise(prior);
            ekf.forget(FADING, new double[weights.length]);
        }
    }

    /** The outputs of a table's row, less the network's. */
    double[] errors(double[] row, double[] outputs) {
        return MathArrays.ebeSubtract(
                outputs, MathArrays.ebeMultiply(deviations, map.evaluate(new double[0], whitening.of(row))));
    }

    /** The network as it stands, over the table's own regressors. */
    LagMap map() {
        return LagMap.of(shape.withWeights(weights)).over(whitening::toPlain).times(deviations);
    }
}
