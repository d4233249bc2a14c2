package org.switchid.export;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.graph.ScaleVertex;
import org.deeplearning4j.nn.conf.graph.ShiftVertex;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationELU;
import org.nd4j.linalg.activations.impl.ActivationGELU;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationLReLU;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.activations.impl.ActivationSELU;
import org.nd4j.linalg.activations.impl.ActivationSigmoid;
import org.nd4j.linalg.activations.impl.ActivationSoftPlus;
import org.nd4j.linalg.activations.impl.ActivationSoftSign;
import org.nd4j.linalg.activations.impl.ActivationSwish;
import org.nd4j.linalg.activations.impl.ActivationTanH;
import org.switchid.data.Columns;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Inference;
import org.switchid.inference.OnlineFilter;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.ModelError;
import org.switchid.inference.internal.Statistics;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.Range;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.network.ActivationArctan;
import org.switchid.network.Architecture;
import org.switchid.network.Network;

/** Hand-built models that between them use every part of the exported filter, and rows that strain it. */
final class CModels {
    private static final Architecture SMALL = new Architecture(List.of(4), Activation.TANH, true);
    private static final Architecture LINEAR = new Architecture(List.of(), Activation.IDENTITY, true);
    private static final double[][] THREE_MODES = {{0.9, 0.1, 0}, {0.05, 0.9, 0.05}, {0.1, 0.1, 0.8}};

    private final Random random = new Random(1);

    /** Driven, with a forbidden switch, heavy tails and, of three outputs, one that duplicates another. */
    SwitchingModel driven(Columns columns) {
        Transitions switching = Transitions.markov(THREE_MODES).drivenBy(map(SMALL.network(4, 3)));
        return model(columns, SMALL.network(4, 2), switching).toBuilder()
                .degreesOfFreedom(4.5)
                .duplicates(Map.of(0, 2))
                .build();
    }

    SwitchingModel blended() {
        return model(Columns.numbered(2, 2), SMALL.network(5, 3), Transitions.blended(3, map(SMALL.network(5, 3))));
    }

    SwitchingModel withoutInputs() {
        return model(Columns.numbered(0, 1), SMALL.network(2, 2), Transitions.markov(THREE_MODES)).toBuilder()
                .outlierThreshold(0)
                .degreesOfFreedom(60)
                .build();
    }

    /** Each state but the first copies the one before, with no noise. */
    SwitchingModel delayLine() {
        int states = 24;
        Network line = LINEAR.network(states + 1, states);
        double[] weights = new double[line.weightCount()];
        weights[states] = 1;
        IntStream.range(1, states).forEach(unit -> weights[unit * (states + 1) + unit - 1] = 1);
        Mode mode = Mode.of(ModeMap.of(line.withWeights(weights)), map(LINEAR.network(states + 1, 1)))
                .withNoise(new double[states], new double[] {0.01});
        return SwitchingModel.builder(Columns.numbered(1, 1))
                .modes(List.of(mode))
                .transitions(Transitions.markov(new double[][] {{1}}))
                .build();
    }

    /** Every activation and every vertex that compiles. */
    SwitchingModel ownGraph() {
        List<IActivation> activations = List.of(
                new ActivationTanH(),
                new ActivationArctan(),
                new ActivationSigmoid(),
                new ActivationReLU(),
                new ActivationLReLU(0.2),
                new ActivationELU(0.7),
                new ActivationSELU(),
                new ActivationSwish(),
                new ActivationGELU(true),
                new ActivationSoftPlus(),
                new ActivationSoftSign());
        GraphBuilder graph = graph();
        for (int i = 0; i < activations.size(); i++) {
            graph.addLayer(
                    "a" + i, dense(3, 2, activations.get(i)).hasBias(i != 1).build(), "in");
        }
        graph.addVertex("max", new ElementWiseVertex(ElementWiseVertex.Op.Max), "a0", "a1")
                .addVertex("product", new ElementWiseVertex(ElementWiseVertex.Op.Product), "a2", "a3")
                .addVertex("less", new ElementWiseVertex(ElementWiseVertex.Op.Subtract), "a4", "a5")
                .addVertex("scaled", new ScaleVertex(0.5), "a6")
                .addVertex("shifted", new ShiftVertex(0.25), "a7")
                .addVertex("all", new MergeVertex(), "max", "product", "less", "scaled", "shifted", "a8", "a9", "a10")
                .addLayer("out", dense(16, 2, new ActivationIdentity()).build(), "all");
        return model(Columns.numbered(1, 1), Network.of(graph.build()), Transitions.markov(THREE_MODES));
    }

    static GraphBuilder graph() {
        return new NeuralNetConfiguration.Builder()
                .graphBuilder()
                .addInputs("in")
                .setOutputs("out");
    }

    static DenseLayer.Builder dense(int inputs, int outputs, IActivation activation) {
        return new DenseLayer.Builder().nIn(inputs).nOut(outputs).activation(activation);
    }

    SwitchingModel model(Columns columns, Network stateNetwork, Transitions switching) {
        int inputs = columns.inputs().size();
        int outputs = columns.outputs().size();
        int states = stateNetwork.outputSize();
        Network outputNetwork = SMALL.network(states + inputs, outputs);
        SwitchingModel model = SwitchingModel.builder(columns)
                .modes(IntStream.range(0, switching.modes())
                        .mapToObj(k -> Mode.of(map(stateNetwork), map(outputNetwork))
                                .withNoise(values(states, 0.01, 0.05), values(outputs, 0.01, 0.1)))
                        .toList())
                .transitions(switching)
                .scaling(new Scaling(scales(inputs), scales(outputs)))
                .inputRanges(IntStream.range(0, inputs)
                        .mapToObj(i -> new Range(-1, 4 + i))
                        .toList())
                .outlierThreshold(4)
                .freeRunNoise(1.7)
                .build();
        model = Statistics.with(model, ModelError.BENDS, values(states + outputs, 0.01, 0.1));
        model = Statistics.with(model, ModelError.OPTIMISM, values(outputs, 1, 1.5));
        double[][] directions = new double[inputs + outputs][];
        Arrays.setAll(directions, i -> values(inputs + outputs + 1, -0.1, 0.1));
        return NoveltyScale.ideal(outputs, directions).savedIn(model);
    }

    /** Inputs and then outputs near the model's predictions, with gaps, a free run, outliers, a fault and far inputs. */
    double[][] rows(SwitchingModel model) {
        OnlineFilter filter = Inference.of(model).filter();
        int inputs = model.columns().inputs().size();
        int outputs = model.columns().outputs().size();
        double[][] rows = new double[160][];
        for (int t = 0; t < rows.length; t++) {
            double reach = t >= 60 && t < 66 ? 5 : 1;
            double[] input = model.scaling().inputs().stream()
                    .mapToDouble(scale -> scale.undo(reach * random.nextDouble(-1, 1)))
                    .toArray();
            Trajectory next = filter.forecast(input);
            double[] output = Vectors.filled(outputs, Double.NaN);
            for (int o = 0; o < outputs && (t < 80 || t >= 95); o++) {
                double fault = o < outputs - 1 ? 0 : t == 30 ? 1e4 : t >= 120 && t < 126 ? 15 : 0;
                if (fault > 0 || random.nextDouble() > 0.15) {
                    output[o] = next.output(0, o) + next.std(0, o) * (random.nextGaussian() + fault);
                }
            }
            filter.update(input, output);
            rows[t] = Arrays.copyOf(input, inputs + outputs);
            System.arraycopy(output, 0, rows[t], inputs, outputs);
        }
        return rows;
    }

    private ModeMap map(Network network) {
        return ModeMap.of(network.withWeights(values(network.weightCount(), -0.4, 0.4)));
    }

    private List<Scale> scales(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Scale(1 + i, 2 + 0.5 * i))
                .toList();
    }

    private double[] values(int count, double least, double most) {
        return random.doubles(count, least, most).toArray();
    }
}
