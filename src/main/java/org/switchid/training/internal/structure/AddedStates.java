package org.switchid.training.internal.structure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Vectors;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.training.internal.parameters.Layers;

/** Further states after a model's own, each of which only copies one of the maps' arguments, and has no noise. */
final class AddedStates {
    private final int states;
    private final int allStates;

    /** For each argument of the old maps, the one of the new maps that stands for it. */
    private final int[] arguments;

    /** For each added state, the argument of the new maps that it copies. One that copies itself is added to the output of its number. */
    private final int[] sources;

    /** Of the added states in a recording's first row. */
    private final double[] variances;

    private AddedStates(int states, int[] arguments, int[] sources, double[] variances) {
        this.states = states;
        this.arguments = arguments;
        this.sources = sources;
        this.variances = variances;
        allStates = states + sources.length;
    }

    /**
     * A chain for each delayed input: the first takes the input, and each other one the state before it. The inputs before a
     * recording are unknown, and lie where inputs do.
     */
    static AddedStates delaying(int states, int[] rows) {
        int[] sources = new int[Arrays.stream(rows).sum()];
        int[] arguments = MathArrays.natural(states + rows.length);
        for (int i = 0, unit = states; i < rows.length; i++) {
            arguments[states + i] = states + sources.length + i;
            for (int link = 0; link < rows[i]; link++, unit++) {
                sources[unit - states] = arguments[states + i];
                arguments[states + i] = unit;
            }
        }
        return new AddedStates(states, arguments, sources, Vectors.filled(sources.length, 1));
    }

    /** A constant for each of the first outputs, with this variance. */
    static AddedStates offsets(int states, int inputs, double[] variances) {
        return new AddedStates(
                states,
                IntStream.range(0, states + inputs)
                        .map(i -> i < states ? i : i + variances.length)
                        .toArray(),
                IntStream.range(states, states + variances.length).toArray(),
                variances);
    }

    /** The model with these states. */
    SwitchingModel addedTo(SwitchingModel model, Activation activation) {
        double[][] covariance = Vectors.diagonal(ArrayUtils.addAll(new double[states], variances));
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
        Network output = widened(mode.outputNetwork(), activation, 0);
        double[] stateWeights = state.weights();
        double[] outputWeights = output.weights();
        for (int added = 0; added < sources.length; added++) {
            stateWeights[Layers.linear(state).orElseThrow().weight(sources[added], states + added)] = 1;
            if (sources[added] == states + added) {
                outputWeights[Layers.linear(output).orElseThrow().weight(states + added, added)] = 1;
            }
        }
        return Mode.of(ModeMap.of(state.withWeights(stateWeights)), ModeMap.of(output.withWeights(outputWeights)))
                .withNoise(Arrays.copyOf(mode.processNoise(), allStates), mode.measurementNoise());
    }

    /** The same map of the new arguments, with so many further outputs that are 0. */
    private Network widened(Network network, Activation activation, int moreOutputs) {
        return Layers.copied(network, shape(network, activation, allStates, moreOutputs), i -> arguments[i]);
    }

    /** The reverse of {@link #addedTo}. */
    SwitchingModel removedFrom(SwitchingModel model, Activation activation) {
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
                .network(stateCount + arguments.length - states, like.outputSize() + moreOutputs);
    }
}
