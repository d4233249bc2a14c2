package org.switchid.training.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nd4j.shade.guava.base.Suppliers;
import org.switchid.data.Columns;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Vectors;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.network.internal.DenseBlock;
import org.switchid.network.internal.Structure;
import org.switchid.training.EkfSettings;
import org.switchid.training.Start;
import org.switchid.training.Switching;
import org.switchid.training.TrainingSettings;

/** Makes the untrained models that starts begin from. The graphs are built and compiled once. */
public final class Blueprint {
    private final TrainingSettings settings;
    private final Columns columns;
    final Scaling scaling;
    /** Built when first needed, so that the search for first modes need not wait for DL4J to start. */
    private final Supplier<List<Network>> shapes;

    private @Nullable Network gateShape;

    /** The shapes that these settings ask for on these columns. */
    public Blueprint(TrainingSettings settings, Columns columns, Scaling scaling) {
        this.settings = settings;
        this.columns = columns;
        this.scaling = scaling;
        int arguments = settings.states() + columns.inputs().size();
        shapes = Suppliers.memoize(() -> List.of(
                settings.architecture().network(arguments, settings.states()),
                settings.architecture().network(arguments, columns.outputs().size())));
    }

    private Blueprint(TrainingSettings settings, Blueprint other) {
        this.settings = settings;
        columns = other.columns;
        scaling = other.scaling;
        shapes = other.shapes;
    }

    /** The same networks under other settings. */
    Blueprint with(TrainingSettings other) {
        return new Blueprint(other, this);
    }

    /** A linear map, and beside it a few hidden units for boundaries that bend. */
    static Architecture gateArchitecture(int modes) {
        return new Architecture(List.of(modes + 1), Activation.TANH, true);
    }

    /** A gate that favours no mode yet. */
    synchronized Network gate(SplittableRandom random) {
        if (gateShape == null) {
            gateShape = gateArchitecture(settings.modes())
                    .network(settings.states() + columns.inputs().size(), settings.modes());
        }
        double[] weights = randomised(gateShape, random).weights();
        Layers.forEachLastWeight(gateShape, (unit, weight) -> weights[weight] *= 0.1);
        return gateShape.withWeights(weights);
    }

    /** Random weights: the same in every mode, so that the modes agree on what the state means, unless the start is the paper's. */
    public SwitchingModel random(SplittableRandom random) {
        List<Mode> modes = new ArrayList<>();
        for (int k = 0; k < settings.modes(); k++) {
            modes.add(k == 0 || settings.start() == Start.RANDOM ? randomMode(random) : modes.get(0));
        }
        Transitions chain = Transitions.markov(sticky(settings.modes()));
        return SwitchingModel.builder(columns)
                .scaling(scaling)
                .modes(modes)
                .transitions(
                        settings.switching() == Switching.DRIVEN && settings.modes() > 1
                                ? chain.drivenBy(ModeMap.of(gate(random)))
                                : chain)
                .initialState(new InitialState(
                        new double[settings.states()], Vectors.diagonal(Vectors.filled(settings.states(), 0.1))))
                .window(settings.window())
                .build();
    }

    private Mode randomMode(SplittableRandom random) {
        EkfSettings ekf = settings.ekf();
        return Mode.of(
                        ModeMap.of(randomised(shapes.get().get(0), random)),
                        ModeMap.of(randomised(shapes.get().get(1), random)))
                .withNoise(
                        Vectors.filled(settings.states(), settings.estimateNoise() ? 1e-3 : ekf.processNoise()),
                        scaling.outputs().stream()
                                .mapToDouble(scale -> ekf.measurementNoise() * scale.spread() * scale.spread())
                                .toArray());
    }

    /** Gaussian weights over the root of the fan-in. The last layers' are small, so that the first state map contracts. */
    private static Network randomised(Network shape, SplittableRandom random) {
        double[] weights = new double[shape.weightCount()];
        for (DenseBlock block : Structure.of(shape).denseBlocks()) {
            boolean hidden = block.name().startsWith("hidden");
            double size = (hidden ? 0.7 : 0.3) / Math.sqrt(block.inputs());
            for (int unit = 0; unit < block.units(); unit++) {
                for (int input = 0; input < block.inputs(); input++) {
                    weights[block.weight(input, unit)] = size * random.nextGaussian();
                }
                if (hidden) {
                    weights[block.bias(unit)] = 0.3 * random.nextGaussian();
                }
            }
        }
        return shape.withWeights(weights);
    }

    private static double[][] sticky(int modes) {
        double[][] matrix = new double[modes][];
        for (int from = 0; from < modes; from++) {
            matrix[from] = Vectors.filled(modes, 0.1 / modes);
            matrix[from][from] += 0.9;
        }
        return matrix;
    }
}
