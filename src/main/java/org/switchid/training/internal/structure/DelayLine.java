package org.switchid.training.internal.structure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.internal.Vectors;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.network.internal.DenseBlock;
import org.switchid.training.internal.parameters.Layers;

/** A chain of further states for each delayed input: the first takes the input, and each other one the state before it. */
final class DelayLine {
    private final int[] rows;
    private final int states;
    private final int allStates;

    /** For each argument of the old maps, the one of the new maps that stands for it. */
    private final int[] arguments;

    DelayLine(int[] rows, int states) {
        this.rows = rows;
        this.states = states;
        allStates = states + Arrays.stream(rows).sum();
        arguments = IntStream.range(0, states + rows.length).toArray();
        for (int i = 0, end = states; i < rows.length; i++) {
            end += rows[i];
            arguments[states + i] = rows[i] == 0 ? allStates + i : end - 1;
        }
    }

    /** The model behind this line. The inputs before a recording are unknown, and lie where inputs do. */
    SwitchingModel before(SwitchingModel model, Activation activation) {
        double[][] covariance = Vectors.diagonal(Vectors.filled(allStates, 1));
        for (int i = 0; i < states; i++) {
            Vectors.copyInto(model.initialState().covariance()[i], covariance[i]);
        }
        return model.toBuilder()
                .modes(model.modes().stream()
                        .map(mode -> mode(mode, activation))
                        .toList())
                .transitions(model.transitions()
                        .gate()
                        .map(gate ->
                                model.transitions().drivenBy(ModeMap.of(widened(gate.network(), Activation.TANH, 0))))
                        .orElse(model.transitions()))
                .initialState(
                        new InitialState(Arrays.copyOf(model.initialState().mean(), allStates), covariance))
                .build();
    }

    private Mode mode(Mode mode, Activation activation) {
        Network state = widened(mode.stateNetwork(), activation, allStates - states);
        DenseBlock linear = Layers.linear(state).orElseThrow();
        double[] weights = state.weights();
        for (int i = 0, unit = states; i < rows.length; i++) {
            for (int link = 0; link < rows[i]; link++, unit++) {
                weights[linear.weight(link == 0 ? allStates + i : unit - 1, unit)] = 1;
            }
        }
        return Mode.of(ModeMap.of(state.withWeights(weights)), ModeMap.of(widened(mode.outputNetwork(), activation, 0)))
                .withNoise(Arrays.copyOf(mode.processNoise(), allStates), mode.measurementNoise());
    }

    /** The same map of the new arguments, with so many further outputs that are 0. */
    private Network widened(Network network, Activation activation, int moreOutputs) {
        return Layers.copied(network, shape(network, activation, allStates, moreOutputs), i -> arguments[i]);
    }

    /** The reverse of {@link #before}. */
    SwitchingModel after(SwitchingModel model, Activation activation) {
        return model.toBuilder()
                .modes(model.modes().stream()
                        .map(mode -> Mode.of(
                                        narrowed(mode.stateNetwork(), activation, states - allStates),
                                        narrowed(mode.outputNetwork(), activation, 0))
                                .withNoise(Arrays.copyOf(mode.processNoise(), states), mode.measurementNoise()))
                        .toList())
                .transitions(model.transitions()
                        .gate()
                        .map(gate -> model.transitions().drivenBy(narrowed(gate.network(), Activation.TANH, 0)))
                        .orElse(model.transitions()))
                .initialState(new InitialState(
                        Arrays.copyOf(model.initialState().mean(), states),
                        Arrays.stream(model.initialState().covariance(), 0, states)
                                .map(row -> Arrays.copyOf(row, states))
                                .toArray(double[][]::new)))
                .build();
    }

    private ModeMap narrowed(Network network, Activation activation, int moreOutputs) {
        return ModeMap.of(Layers.copied(
                network, shape(network, activation, states, moreOutputs), i -> ArrayUtils.indexOf(arguments, i)));
    }

    private Network shape(Network like, Activation activation, int stateCount, int moreOutputs) {
        return new Architecture(Layers.hiddenSizes(like), activation, true)
                .network(stateCount + rows.length, like.outputSize() + moreOutputs);
    }
}
