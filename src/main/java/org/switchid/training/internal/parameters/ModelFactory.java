package org.switchid.training.internal.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
public final class ModelFactory {
    private final TrainingSettings settings;
    private final Columns columns;
    public final Scaling scaling;
    /** Built when first needed, so that the search for first modes need not wait for DL4J to start. */
    private final Supplier<List<ModeNetworks>> shapes;

    private final boolean usual;

    private @Nullable Network gateShape;

    /** The user's own networks for these modes, and for the others what the settings ask for on these columns. */
    public ModelFactory(TrainingSettings settings, Columns columns, Scaling scaling, Map<Integer, ModeNetworks> own) {
        this.settings = settings;
        this.columns = columns;
        this.scaling = scaling;
        usual = own.isEmpty();
        int inputs = columns.inputs().size();
        AtomicReference<@Nullable ModeNetworks> built = new AtomicReference<>();
        Supplier<ModeNetworks> standard = () -> Objects.requireNonNull(built.updateAndGet(known -> known != null
                ? known
                : new ModeNetworks(
                        settings.cell().network(settings.architecture(), settings.states(), inputs),
                        settings.architecture()
                                .network(
                                        settings.states() + inputs,
                                        columns.outputs().size()))));
        shapes = () -> IntStream.range(0, settings.modes())
                .mapToObj(mode -> Objects.requireNonNullElseGet(own.get(mode), standard))
                .toList();
    }

    private ModelFactory(TrainingSettings settings, ModelFactory other) {
        this.settings = settings;
        columns = other.columns;
        scaling = other.scaling;
        shapes = other.shapes;
        usual = other.usual;
    }

    /** The same networks under other settings. */
    public ModelFactory with(TrainingSettings other) {
        return new ModelFactory(other, this);
    }

    /** Whether all modes have the same graphs, so that one mode can stand for any other. */
    public boolean isUniform() {
        return usual || shapes.get().stream().allMatch(shapes.get().get(0)::isLike);
    }

    /** A linear map, and beside it a few hidden units for boundaries that bend. */
    public static Architecture gateArchitecture(int modes) {
        return new Architecture(List.of(modes + 1), Activation.TANH, true);
    }

    /** A gate that favours no mode yet. */
    public synchronized Network gate(SplittableRandom random) {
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
            ModeNetworks own = shapes.get().get(k);
            modes.add(
                    k == 0
                                    || settings.start() == Start.RANDOM
                                    || !own.equals(shapes.get().get(0))
                            ? randomMode(own, random)
                            : modes.get(0));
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

    private Mode randomMode(ModeNetworks own, SplittableRandom random) {
        EkfSettings ekf = settings.ekf();
        return Mode.of(ModeMap.of(randomised(own.state(), random)), ModeMap.of(randomised(own.output(), random)))
                .withNoise(
                        Vectors.filled(settings.states(), settings.estimateNoise() ? 1e-3 : ekf.processNoise()),
                        scaling.outputs().stream()
                                .mapToDouble(scale -> ekf.measurementNoise() * scale.spread() * scale.spread())
                                .toArray());
    }

    /** Gaussian weights over the root of the fan-in. The last layers' are small, so that the first state map contracts. Weights that the user gave stay. */
    private static Network randomised(Network shape, SplittableRandom random) {
        double[] weights = shape.weights();
        if (Arrays.stream(weights).anyMatch(weight -> weight != 0)) {
            return shape;
        }
        if (!Structure.of(shape).isCompiled()) {
            // Some of its weights may lie outside dense layers.
            Arrays.setAll(weights, i -> 0.3 * random.nextGaussian());
        }
        for (DenseBlock block : Structure.of(shape).denseBlocks()) {
            boolean hidden = Structure.of(shape).isLayered() && block.name().startsWith("hidden");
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
