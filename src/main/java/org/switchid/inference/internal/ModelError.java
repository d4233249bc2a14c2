package org.switchid.inference.internal;

import java.util.Arrays;
import java.util.Optional;
import org.switchid.data.Scale;
import org.switchid.data.internal.Vectors;
import org.switchid.model.SwitchingModel;

/**
 * What a model does not know, as variances beyond its noise, in scaled units. A model whose statistics do not tell has none.
 * Outside the training range the noise grows, and so does an error of the size of the maps' own nonlinearity: a map that bends
 * that much where it was seen may bend as much again where it was not.
 */
public final class ModelError {
    /** The variance that no straight line explains of each state's map, and then of each output's. */
    public static final String BENDS = "error.bends";

    /** For each output, how much larger the variance of its errors was on held-out rows than on the training rows. */
    public static final String OPTIMISM = "error.optimism";

    /** An input that is twice as far from the middle of its range as any in training has this much more noise. */
    public static final double GROWTH = 4;

    /** A nearly constant input would make any change endlessly far. In its standard deviations. */
    private static final double LEAST_REACH = 0.5;

    private final double[] middles;
    private final double[] reaches;
    private final double[] bends;
    private final double[] optimism;
    private final int states;

    /** None. */
    ModelError(int states, int outputs) {
        this(new double[0], new double[0], new double[states + outputs], Vectors.filled(outputs, 1));
    }

    private ModelError(double[] middles, double[] reaches, double[] bends, double[] optimism) {
        this.middles = middles;
        this.reaches = reaches;
        this.bends = bends;
        this.optimism = optimism;
        states = bends.length - optimism.length;
    }

    /** That of a model. */
    public static ModelError of(SwitchingModel model) {
        int outputs = model.columns().outputs().size();
        Optional<double[]> bends =
                Statistics.of(model, BENDS, model.states() + outputs).filter(ModelError::areVariances);
        int inputs = bends.isPresent() ? model.inputRanges().size() : 0;
        double[] middles = new double[inputs];
        double[] reaches = new double[inputs];
        for (int i = 0; i < inputs; i++) {
            Scale scale = model.scaling().inputs().get(i);
            double least = scale.apply(model.inputRanges().get(i).least());
            double most = scale.apply(model.inputRanges().get(i).most());
            middles[i] = (least + most) / 2;
            reaches[i] = Math.max(LEAST_REACH, (most - least) / 2);
        }
        return new ModelError(
                middles,
                reaches,
                bends.orElseGet(() -> new double[model.states() + outputs]),
                Statistics.of(model, OPTIMISM, outputs)
                        .filter(ModelError::areVariances)
                        .orElseGet(() -> Vectors.filled(outputs, 1)));
    }

    private static boolean areVariances(double[] values) {
        return Arrays.stream(values).allMatch(value -> value >= 0);
    }

    /** The middle of each input's training range; none if the model's error is unknown. */
    public double[] middles() {
        return middles.clone();
    }

    /** Half the width of each of those ranges. */
    public double[] reaches() {
        return reaches.clone();
    }

    /** The variances of {@link #BENDS}. */
    public double[] bends() {
        return bends.clone();
    }

    /** The squared distance of these inputs beyond their training ranges, in half ranges. */
    double excess(double[] input) {
        double sum = 0;
        for (int i = 0; i < middles.length; i++) {
            double beyond = Math.abs(input[i] - middles[i]) - reaches[i];
            sum += beyond > 0 ? beyond * beyond / (reaches[i] * reaches[i]) : 0;
        }
        return sum;
    }

    /** A state's process noise at this excess. */
    double ofState(int state, double noise, double excess) {
        return noise + excess * (GROWTH * noise + bends[state]);
    }

    /** An output's measurement noise at this excess. */
    double ofOutput(int output, double noise, double excess) {
        return noise + excess * (GROWTH * noise + bends[states + output]);
    }

    /** The factor on an output's variance as it is reported. */
    public double optimism(int output) {
        return optimism[output];
    }
}
