package org.switchid.training.internal.init;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;
import org.switchid.training.Sharing;
import org.switchid.training.internal.ekf.WeightPrior;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.scoring.FilteredStates;

/**
 * Where a start begins.
 *
 * @param model the first weights
 * @param prior of those weights, in the order of a {@link ParameterizedModel}
 * @param fitted whether the model already follows the data, so that the EKF should begin gently
 */
public record InitialGuess(SwitchingModel model, WeightPrior prior, boolean fitted) {
    private static final double LOGIT_SCALE = 20;

    /** A model with a plain prior. A gate is held still. */
    public static InitialGuess of(SwitchingModel model, Sharing sharing, boolean fitted) {
        return new InitialGuess(
                model,
                WeightPrior.plain(new ParameterizedModel(model, sharing).weights.length - gateWeights(model))
                        .and(WeightPrior.still(gateWeights(model))),
                fitted);
    }

    /** A trained model, whose prior lies about its own weights. Those that change a state get the scale of its moves on the data. */
    public static InitialGuess resumed(SwitchingModel model, Sharing sharing, List<Series> data) {
        return resumed(model, sharing, FilteredStates.moves(Dynamics.of(model), Sample.heads(data)));
    }

    /** The same, given each state's usual move from row to row. */
    public static InitialGuess resumed(SwitchingModel model, Sharing sharing, double[] moves) {
        ParameterizedModel parameters = new ParameterizedModel(model, sharing);
        double[] scales = Vectors.filled(parameters.weights.length, 1);
        Arrays.fill(scales, scales.length - gateWeights(model), scales.length, 0);
        for (int k = 0; k < model.modes().size(); k++) {
            int first = parameters.stateOffset(k);
            Layers.forEachLastWeight(
                    model.modes().get(k).stateNetwork(),
                    (unit, weight) -> scales[first + weight] = Math.max(1e-4, Math.min(1, moves[unit])));
        }
        InitialGuess guess = new InitialGuess(model, new WeightPrior(parameters.weights, scales), true);
        return model.transitions().isBlended() ? guess.withLearningGate() : guess;
    }

    /** This guess's one mode as every mode of another model, which keeps its transitions. A gate is held still. */
    public InitialGuess spreadOver(SwitchingModel other, Sharing sharing) {
        Mode mode = model.modes().get(0);
        int cut = mode.stateNetwork().weightCount();
        int from = sharing == Sharing.NONE || sharing == Sharing.OUTPUT ? 0 : cut;
        int to = sharing == Sharing.NONE || sharing == Sharing.STATE ? prior.centre().length : cut;
        WeightPrior all = prior;
        for (int k = 1; k < other.modes().size(); k++) {
            all = all.and(new WeightPrior(
                    Arrays.copyOfRange(prior.centre(), from, to), Arrays.copyOfRange(prior.scales(), from, to)));
        }
        return new InitialGuess(
                other.toBuilder()
                        .modes(Collections.nCopies(other.modes().size(), mode))
                        .initialState(model.initialState())
                        .build(),
                all.and(WeightPrior.still(gateWeights(other))),
                fitted);
    }

    /** Guesses of one mode each as the modes of another model, which keeps its transitions. A gate is held still. */
    static InitialGuess joined(List<InitialGuess> modes, SwitchingModel other) {
        return new InitialGuess(
                other.toBuilder()
                        .modes(modes.stream()
                                .map(guess -> guess.model.modes().get(0))
                                .toList())
                        .build(),
                modes.stream()
                        .map(InitialGuess::prior)
                        .reduce(WeightPrior::and)
                        .orElseThrow()
                        .and(WeightPrior.still(gateWeights(other))),
                false);
    }

    /** The same with a gate that learns with the modes. Its logits are free to grow large, or no boundary could become sharp. */
    public InitialGuess withLearningGate() {
        Network gate = model.transitions().gate().orElseThrow().network();
        int first = prior.scales().length - gate.weightCount();
        double[] centre = prior.centre().clone();
        double[] scales = prior.scales().clone();
        System.arraycopy(gate.weights(), 0, centre, first, gate.weightCount());
        Arrays.fill(scales, first, scales.length, 1);
        Layers.forEachLastWeight(gate, (unit, weight) -> scales[first + weight] = LOGIT_SCALE);
        return new InitialGuess(model, new WeightPrior(centre, scales), fitted);
    }

    /** Each weight's variance under the prior, where a scale of 1 has this variance. */
    public double[] variances(double factor) {
        return prior.variances(factor);
    }

    private static int gateWeights(SwitchingModel model) {
        return model.transitions()
                .gate()
                .map(gate -> gate.network().weightCount())
                .orElse(0);
    }
}
