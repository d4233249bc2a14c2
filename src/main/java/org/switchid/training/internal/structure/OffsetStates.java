package org.switchid.training.internal.structure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.parameters.Layers;

/** A recording's own offset on each output, as a model's last states. They are constant and at first unknown, so any filter estimates them. */
public final class OffsetStates {
    /** A machine that was never seen may lie so many times as far out as those that were. */
    private static final double WIDTH = 3;

    private OffsetStates() {}

    /** The model with them. The spreads are those of the training recordings' offsets, in each output's scaled units. */
    public static SwitchingModel addedTo(SwitchingModel model, double[] spreads, Activation activation) {
        double[] variances = Arrays.stream(spreads)
                .map(spread -> WIDTH * WIDTH * (spread * spread + 1))
                .toArray();
        return AddedStates.offsets(model.states(), model.columns().inputs().size(), variances)
                .addedTo(model, activation);
    }

    /** The model without them, if it was trained with offsets and still has them. */
    public static SwitchingModel removedFrom(SwitchingModel model) {
        if (!TrainingSettings.of(model).build().offsets()
                || !model.modes().stream().allMatch(LinearStart::suits)) {
            return model;
        }
        Mode mode = model.modes().get(0);
        double[][] map = Layers.affineRows(mode.stateNetwork());
        int count = (int) IntStream.iterate(
                        model.states() - 1, i -> i > 0 && map[i][i] == 1 && mode.processNoise()[i] == 0, i -> i - 1)
                .count();
        return AddedStates.offsets(
                        model.states() - count, model.columns().inputs().size(), new double[count])
                .removedFrom(model, Delays.activation(model));
    }
}
