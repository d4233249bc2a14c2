package org.switchid.training.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.training.internal.parameters.ModelFactory;

/** Stable models with random weights, and random inputs for them: 2 states, 1 input and 2 outputs. */
final class RandomModels {
    static final Columns COLUMNS = Columns.numbered(1, 2);

    enum Law {
        MARKOV,
        DRIVEN,
        BLENDED
    }

    private RandomModels() {}

    static Architecture architecture(Integer... hidden) {
        return new Architecture(List.of(hidden), Activation.TANH, true);
    }

    static SwitchingModel single(Architecture architecture, Random random) {
        return SwitchingModel.builder(COLUMNS)
                .modes(List.of(mode(architecture, random)))
                .initialState(InitialState.exactly(random.nextGaussian(), random.nextGaussian()))
                .build();
    }

    /** A model of three modes. */
    static SwitchingModel switching(Law law, Architecture architecture, Random random) {
        Transitions chain = Transitions.markov(new double[][] {{0.8, 0.2, 0}, {0.1, 0.6, 0.3}, {0.25, 0.05, 0.7}})
                .startingFrom(new double[] {0.5, 0.2, 0.3});
        ModeMap gate = map(ModelFactory.gateArchitecture(3), 3, 1, random);
        return single(architecture, random).toBuilder()
                .modes(Stream.generate(() -> mode(architecture, random))
                        .limit(3)
                        .toList())
                .transitions(
                        switch (law) {
                            case MARKOV -> chain;
                            case DRIVEN -> chain.drivenBy(gate);
                            case BLENDED -> Transitions.blended(3, gate);
                        })
                .build();
    }

    private static Mode mode(Architecture architecture, Random random) {
        return Mode.of(map(architecture, 2, 0.4, random), map(architecture, 2, 1, random))
                .withNoise(new double[] {1e-3, 2e-3}, new double[] {0.1, 0.2});
    }

    private static ModeMap map(Architecture architecture, int outputs, double size, Random random) {
        Network shape = architecture.network(3, outputs);
        return ModeMap.of(shape.withWeights(
                random.doubles(shape.weightCount(), -size, size).toArray()));
    }

    static Recording noise(int rows, Random random) {
        return Recording.ofColumns(
                COLUMNS, new double[][] {random.doubles(rows, -2, 2).toArray()}, new double[][] {
                    random.doubles(rows).toArray(), random.doubles(rows).toArray()
                });
    }

    static Series series(Recording recording) {
        return Series.of(recording, Scaling.identity(recording.columns()));
    }

    /** A free run's outputs, one column after the other. */
    static double[] simulated(SwitchingModel model, Recording recording) {
        Trajectory run = Inference.of(model).simulate(recording, 0);
        return DoubleStream.concat(Arrays.stream(run.outputColumn(0)), Arrays.stream(run.outputColumn(1)))
                .toArray();
    }
}
