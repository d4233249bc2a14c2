package org.switchid.training.internal.structure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.Network;
import org.switchid.training.internal.parameters.Layers;

/** White noise on a model's first outputs, as further states. Outputs that are later mixed from those then share it. */
public final class NoiseStates {

    private NoiseStates() {}

    /** With these scaled variances, {@code [mode][output]}. */
    public static SwitchingModel addedTo(SwitchingModel model, double[][] variances, Activation activation) {
        int states = model.states();
        SwitchingModel held = AddedStates.offsets(
                        states, model.columns().inputs().size(), variances[0])
                .addedTo(model, activation);
        return held.toBuilder()
                .modes(IntStream.range(0, variances.length)
                        .mapToObj(k -> forgetting(held.modes().get(k), states, variances[k]))
                        .toList())
                .build();
    }

    /** An offset keeps its value, and noise takes a new one in each row. */
    private static Mode forgetting(Mode mode, int states, double[] variances) {
        Network network = mode.stateNetwork();
        double[] weights = network.weights();
        for (int i = states; i < states + variances.length; i++) {
            weights[Layers.linear(network).orElseThrow().weight(i, i)] = 0;
        }
        return Mode.of(ModeMap.of(network.withWeights(weights)), mode.outputMap())
                .withNoise(
                        ArrayUtils.addAll(Arrays.copyOf(mode.processNoise(), states), variances),
                        mode.measurementNoise());
    }
}
