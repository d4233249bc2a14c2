package org.switchid.training.internal.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
import org.switchid.network.Cell;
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

    /** The models' columns. */
    public final Columns columns;

    /** Their scaling. */
    public final Scaling scaling;

    /** What the log-density of a row of the user's exceeds that of these columns by, where they are only its channels. */
    public final double rest;

    private final Map<Integer, ModeNetworks> own;

    /** Graphs are built when first needed, so that the search for modes need not wait for DL4J to start. */
    private final Map<Shape, Network> built;

    private record Shape(Cell cell, Architecture architecture, int arguments, int values) {}

    /** The user's own networks for these modes, and for the others what the settings ask for on these columns. */
    public ModelFactory(TrainingSettings settings, Columns columns, Scaling scaling, Map<Integer, ModeNetworks> own) {
        this(settings, columns, scaling, own, new ConcurrentHashMap<>(), 0);
    }

    private ModelFactory(
            TrainingSettings settings,
            Columns columns,
            Scaling scaling,
            Map<Integer, ModeNetworks> own,
            Map<Shape, Network> built,
            double rest) {
        this.rest = rest;
        this.settings = settings;
        this.columns = columns;
        this.scaling = scaling;
        this.own = own;
        this.built = built;
    }

    /** The same under other settings. */
    public ModelFactory with(TrainingSettings other) {
        return new ModelFactory(other, columns, scaling, own, built, rest);
    }

    /** The same with so many further inputs, which are not scaled. */
    public ModelFactory withMoreInputs(int count) {
        int inputs = columns.inputs().size() + count;
        Columns wide = Columns.numbered(inputs, columns.outputs().size());
        return new ModelFactory(
                settings, wide, new Scaling(Scaling.identity(wide).inputs(), scaling.outputs()), own, built, rest);
    }

    /** The same for so many channels of the scaled outputs, which leave out this much of a scaled row's log-density. */
    public ModelFactory ofChannels(int count, double leftOut) {
        Columns narrow = Columns.numbered(columns.inputs().size(), count);
        double logSpread = scaling.outputs().stream()
                .mapToDouble(scale -> Math.log(scale.spread()))
                .sum();
        return new ModelFactory(
                settings,
                narrow,
                new Scaling(scaling.inputs(), Scaling.identity(narrow).outputs()),
                own,
                built,
                leftOut - logSpread);
    }

    /** Whether its outputs are only channels of the user's. */
    public boolean isOfChannels() {
        return rest != 0;
    }

    /** The untrained networks of a mode. */
    public ModeNetworks networks(int mode) {
        return Objects.requireNonNullElseGet(
                own.get(mode),
                () -> new ModeNetworks(
                        network(settings.cell(), settings.architecture(), settings.states()),
                        network(
                                Cell.DENSE,
                                settings.architecture(),
                                columns.outputs().size())));
    }

    private Network network(Cell cell, Architecture architecture, int values) {
        int inputs = columns.inputs().size();
        return built.computeIfAbsent(
                new Shape(cell, architecture, settings.states() + inputs, values),
                shape -> cell == Cell.DENSE
                        ? architecture.network(shape.arguments(), values)
                        : cell.network(architecture, values, inputs));
    }

    /** Whether all modes have the same graphs, so that one mode can stand for any other. */
    public boolean isUniform() {
        return own.isEmpty()
                || IntStream.range(0, settings.modes()).mapToObj(this::networks).allMatch(networks(0)::isLike);
    }

    /** Whether a linear model can be written in the networks that were asked for. */
    public boolean holdsLinearModels() {
        Architecture architecture = settings.architecture();
        return own.isEmpty()
                && settings.cell() == Cell.DENSE
                && (architecture.linearPath() || architecture.hidden().isEmpty());
    }

    /** The weights of the first mode's two networks. */
    public int weightsOfAMode() {
        return networks(0).state().weightCount() + networks(0).output().weightCount();
    }

    /** Begins a model of these linear modes, with each one's variances. The settings' networks must be linear. */
    public SwitchingModel.Builder linear(
            List<Affine> modes, IntFunction<double[]> processNoise, IntFunction<double[]> measurementNoise) {
        Mode like =
                Mode.of(ModeMap.of(networks(0).state()), ModeMap.of(networks(0).output()));
        return builder(IntStream.range(0, modes.size())
                .mapToObj(k -> modes.get(k).toMode(like).withNoise(processNoise.apply(k), measurementNoise.apply(k)))
                .toList());
    }

    /** Begins a model of these modes. */
    public SwitchingModel.Builder builder(List<Mode> modes) {
        return SwitchingModel.builder(columns).scaling(scaling).modes(modes).window(settings.window());
    }

    /**
     * A linear model in the settings' networks, with the same behaviour. The hidden layers are random, and silent. Any further
     * states follow the others, and act on nothing.
     */
    public SwitchingModel holding(SwitchingModel linear, SplittableRandom random) {
        SwitchingModel drawn = random(random);
        Mode like = drawn.modes().get(0);
        int states = linear.states();
        double[] mean = Arrays.copyOf(linear.initialState().mean(), settings.states());
        double[][] covariance = drawn.initialState().covariance();
        for (int i = 0; i < states; i++) {
            Vectors.copyInto(linear.initialState().covariance()[i], covariance[i]);
        }
        return linear.toBuilder()
                .modes(linear.modes().stream()
                        .map(mode -> {
                            double[] noise = like.processNoise();
                            Vectors.copyInto(mode.processNoise(), noise);
                            Affine affine = Affine.of(mode);
                            return Mode.of(
                                            ModeMap.of(Layers.holding(
                                                    like.stateNetwork(), affine.stateMap(), states, settings.states())),
                                            ModeMap.of(Layers.holding(
                                                    like.outputNetwork(),
                                                    affine.outputMap(),
                                                    states,
                                                    settings.states())))
                                    .withNoise(noise, mode.measurementNoise());
                        })
                        .toList())
                .transitions(
                        states == settings.states()
                                        || drawn.transitions().gate().isEmpty()
                                ? linear.transitions()
                                : drawn.transitions())
                .initialState(new InitialState(mean, covariance))
                .build();
    }

    /** A linear map, and beside it a few hidden units for boundaries that bend. */
    public static Architecture gateArchitecture(int modes) {
        return new Architecture(List.of(modes + 1), Activation.TANH, true);
    }

    /** A gate that favours no mode yet. */
    public Network gate(SplittableRandom random) {
        Network gateShape = network(Cell.DENSE, gateArchitecture(settings.modes()), settings.modes());
        double[] weights = randomised(gateShape, random).weights();
        Layers.forEachLastWeight(gateShape, (unit, weight) -> weights[weight] *= 0.1);
        return gateShape.withWeights(weights);
    }

    /** Random weights: the same in every mode, so that the modes agree on what the state means, unless the start is the paper's. */
    public SwitchingModel random(SplittableRandom random) {
        List<Mode> modes = new ArrayList<>();
        for (int k = 0; k < settings.modes(); k++) {
            ModeNetworks shapes = networks(k);
            modes.add(
                    k == 0 || settings.start() == Start.RANDOM || !shapes.equals(networks(0))
                            ? randomMode(shapes, random)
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

    private Mode randomMode(ModeNetworks shapes, SplittableRandom random) {
        EkfSettings ekf = settings.ekf();
        return Mode.of(ModeMap.of(randomised(shapes.state(), random)), ModeMap.of(randomised(shapes.output(), random)))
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
