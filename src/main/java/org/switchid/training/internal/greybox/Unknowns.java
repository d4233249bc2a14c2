package org.switchid.training.internal.greybox;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Sharing;
import org.switchid.training.internal.parameters.ParameterizedModel;

/** A working copy of a model as one vector: its weights, and then the logarithm of each mode's variances. */
final class Unknowns {
    final ParameterizedModel parameters;
    final Dynamics dynamics;
    final int weights;

    Unknowns(SwitchingModel model, Sharing sharing) {
        parameters = new ParameterizedModel(model, sharing);
        dynamics = parameters.dynamics;
        weights = parameters.weights.length;
    }

    /** A variance of 0 is minus infinity. */
    double[] values() {
        DoubleStream variances = IntStream.range(0, dynamics.modes)
                .boxed()
                .flatMapToDouble(mode ->
                        Arrays.stream(ArrayUtils.addAll(dynamics.processNoise(mode), dynamics.measurementNoise(mode))));
        return DoubleStream.concat(Arrays.stream(parameters.weights), variances.map(Math::log))
                .toArray();
    }

    void set(double[] values) {
        System.arraycopy(values, 0, parameters.weights, 0, weights);
        int size = dynamics.states + dynamics.outputs;
        for (int mode = 0; mode < dynamics.modes; mode++) {
            double[] variances = Arrays.stream(values, weights + mode * size, weights + (mode + 1) * size)
                    .map(Math::exp)
                    .toArray();
            dynamics.setNoise(
                    mode,
                    Arrays.copyOf(variances, dynamics.states),
                    Arrays.copyOfRange(variances, dynamics.states, size));
        }
    }
}
