package org.switchid.training.internal.structure;

import java.util.List;
import java.util.function.BiConsumer;
import org.switchid.data.internal.Series;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;
import org.switchid.network.internal.DenseBlock;
import org.switchid.training.Sharing;
import org.switchid.training.internal.ekf.WeightPrior;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.parameters.Affine;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.parameters.ParameterizedModel;

/**
 * Keeps a model's last state a pure integrator, such as a position: it adds up, the outputs read it along a straight line, and
 * nothing else depends on it. Networks that could read it would explain a recording's drift by where it happened to be.
 */
public final class Integrator {
    private Integrator() {}

    /** Whether a linear model has a real pole whose time constant is over a fifth of the longest recording. */
    public static boolean isSuggestedBy(Affine linear, List<Series> data) {
        int longest = data.stream().mapToInt(Series::rows).max().orElseThrow();
        return linear.slowestPole().stream().anyMatch(pole -> Math.abs(pole - 1) * longest < 5);
    }

    /** The guess with every weight that would break that set and held still. */
    public static InitialGuess pinned(InitialGuess guess, Sharing sharing) {
        SwitchingModel model = guess.model();
        ParameterizedModel parameters = new ParameterizedModel(model, sharing);
        WeightPrior prior = new WeightPrior(
                guess.prior().centre().clone(), guess.prior().scales().clone());
        int last = model.states() - 1;
        BiConsumer<Integer, Double> hold = (weight, value) -> {
            parameters.weights[weight] = value;
            prior.centre()[weight] = value;
            prior.scales()[weight] = 0;
        };
        for (int k = 0; k < model.modes().size(); k++) {
            Network state = model.modes().get(k).stateNetwork();
            cut(Layers.first(state), last, parameters.stateOffset(k), hold);
            hold.accept(
                    parameters.stateOffset(k)
                            + Layers.linear(state).orElseThrow().weight(last, last),
                    1.0);
            Network output = model.modes().get(k).outputNetwork();
            cut(Layers.named(output, "hidden0").stream().toList(), last, parameters.outputOffset(k), hold);
        }
        model.transitions()
                .gate()
                .map(ModeMap::network)
                .ifPresent(gate -> cut(Layers.first(gate), last, parameters.weights.length - gate.weightCount(), hold));
        return new InitialGuess(parameters.toModel(), prior, guess.fitted());
    }

    /** Whether a model's last state adds up exactly, as no training leaves it that was not {@link #pinned}. */
    static boolean isIn(SwitchingModel model) {
        int last = model.states() - 1;
        Network state = model.modes().get(0).stateNetwork();
        return Layers.linear(state)
                .filter(linear -> state.weights()[linear.weight(last, last)] == 1)
                .isPresent();
    }

    private static void cut(List<DenseBlock> layers, int state, int offset, BiConsumer<Integer, Double> hold) {
        for (DenseBlock layer : layers) {
            for (int unit = 0; unit < layer.units(); unit++) {
                hold.accept(offset + layer.weight(state, unit), 0.0);
            }
        }
    }
}
