package org.switchid.export.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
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
import org.nd4j.linalg.api.buffer.DataType;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Inference;
import org.switchid.inference.internal.ModelError;
import org.switchid.inference.internal.Statistics;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.io.ModelFile;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.Range;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.network.ActivationArctan;
import org.switchid.network.ActivationExp;
import org.switchid.network.ActivationPower;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.training.Goal;
import org.switchid.training.internal.scoring.TrendCalibration;

/** Small models of every kind that exports. */
public final class PortableModels {
    /** Names that would end a string, a comment or an attribute, and that clash with added columns and each other. */
    public static final Columns AWKWARD = new Columns(
            List.of("a\"\"\"+str(1/0)+\"\"\"\\", "line\nbreak", "line\u0001break", "time"),
            List.of("mode", "温度 <\"'&> */", "=mode_std"));

    private static final int STATES = 2;
    private static final Transitions CHAIN =
            Transitions.markov(new double[][] {{0.9, 0.1, 0}, {0.05, 0.9, 0.05}, {0.1, 0.1, 0.8}});

    private PortableModels() {}

    /** Every released model, and hand-built ones with what those lack. */
    public static Map<String, SwitchingModel> all() throws IOException {
        Map<String, SwitchingModel> models = new LinkedHashMap<>();
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/released"))) {
            files.filter(file -> file.toString().endsWith(".zip"))
                    .sorted()
                    .forEach(file -> models.put(
                            file.getParent().getFileName() + "-" + file.getFileName(), ModelFile.load(file)));
        }
        SwitchingModel markov = markov(Columns.numbered(2, 3));
        ModeMap gate = dense(STATES + 2, 3, new Random(2));
        models.put("markov", markov);
        models.put(
                "driven", markov.toBuilder().transitions(CHAIN.drivenBy(gate)).build());
        models.put(
                "blended",
                markov.toBuilder().transitions(Transitions.blended(3, gate)).build());
        models.put("heavy-tails", markov.toBuilder().degreesOfFreedom(3.5).build());
        models.put("duplicates", markov.toBuilder().duplicates(Map.of(0, 2)).build());
        models.put("trends", withTrends(markov));
        models.put("no-inputs", markov(Columns.numbered(0, 1)));
        models.put("awkward-names", markov(AWKWARD));
        models.put("every-operation", everyOperation());
        return models;
    }

    /** Three modes with a forbidden switch, and with all that training would have measured. */
    public static SwitchingModel markov(Columns columns) {
        Random random = new Random(1);
        int inputs = columns.inputs().size();
        int outputs = columns.outputs().size();
        List<Mode> modes = IntStream.rangeClosed(1, 3)
                .mapToObj(k -> Mode.of(dense(STATES + inputs, STATES, random), dense(STATES + inputs, outputs, random))
                        .withNoise(Vectors.filled(STATES, 0.01 * k), Vectors.filled(outputs, 0.2 * k)))
                .toList();
        SwitchingModel model = SwitchingModel.builder(columns)
                .modes(modes)
                .transitions(CHAIN)
                .scaling(new Scaling(scales(inputs), scales(outputs)))
                .inputRanges(scales(inputs).stream()
                        .map(scale -> new Range(scale.undo(-1), scale.undo(1.5)))
                        .toList())
                .outlierThreshold(4)
                .freeRunNoise(0.6)
                .samplingStep(0.1)
                .build();
        model = Statistics.with(
                model,
                ModelError.BENDS,
                random.doubles(STATES + outputs, 0, 0.1).toArray());
        model = Statistics.with(
                model, ModelError.OPTIMISM, random.doubles(outputs, 1, 1.5).toArray());
        double[][] directions = Stream.generate(
                        () -> random.doubles(inputs + outputs + 1, -0.1, 0.1).toArray())
                .limit(inputs + outputs)
                .toArray(double[][]::new);
        return NoveltyScale.ideal(outputs, directions).savedIn(model);
    }

    /** Calibrated on short recordings, so that the slow tests of a fleet are on and soon speak. */
    private static SwitchingModel withTrends(SwitchingModel model) {
        Random random = new Random(4);
        Recording plan = Recording.of(
                model.columns(),
                Stream.generate(() -> new double[] {10 + random.nextGaussian(), 3 + random.nextGaussian()})
                        .limit(40)
                        .toArray(double[][]::new),
                new double[40][3]);
        return TrendCalibration.of(
                model, new Dataset(Inference.of(model).sample(plan, 0, 40, 1).toList()), Goal.PREDICTION);
    }

    private static List<Scale> scales(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Scale(10 - 7 * i, 2 + i))
                .toList();
    }

    private static ModeMap dense(int inputs, int outputs, Random random) {
        return randomised(new Architecture(List.of(3), Activation.TANH, true).network(inputs, outputs), random);
    }

    private static ModeMap randomised(Network network, Random random) {
        return ModeMap.of(network.withWeights(
                random.doubles(network.weightCount(), -0.5, 0.5).toArray()));
    }

    private static SwitchingModel everyOperation() {
        ComputationGraphConfiguration.GraphBuilder graph = new NeuralNetConfiguration.Builder()
                .dataType(DataType.DOUBLE)
                .graphBuilder()
                .addInputs("in");
        List<String> parts = new ArrayList<>();
        for (IActivation activation : List.<IActivation>of(
                new ActivationTanH(),
                new ActivationArctan(),
                new ActivationSigmoid(),
                new ActivationReLU(),
                new ActivationLReLU(0.2),
                new ActivationELU(0.7),
                new ActivationSELU(),
                new ActivationSwish(),
                new ActivationGELU(true),
                new ActivationSoftSign(),
                new ActivationSoftPlus())) {
            String name = "layer" + parts.size();
            graph.addLayer(name, layer(STATES + 1, activation).build(), "in");
            parts.add(name);
        }
        // These grow without bound, and so read a layer that does not.
        for (IActivation activation : List.<IActivation>of(new ActivationExp(), new ActivationPower(2))) {
            String name = "layer" + parts.size();
            graph.addLayer(name, layer(2, activation).build(), "layer0");
            parts.add(name);
        }
        for (ElementWiseVertex.Op op : ElementWiseVertex.Op.values()) {
            graph.addVertex(op.name(), new ElementWiseVertex(op), "layer0", "layer1");
            parts.add(op.name());
        }
        graph.addVertex("merged", new MergeVertex(), parts.toArray(String[]::new))
                .addVertex("scaled", new ScaleVertex(0.5), "merged")
                .addVertex("shifted", new ShiftVertex(-0.1), "scaled")
                .addLayer(
                        "out",
                        layer(2 * parts.size(), new ActivationIdentity())
                                .hasBias(false)
                                .build(),
                        "shifted")
                .setOutputs("out");
        Network network = Network.of(graph.build());
        Random random = new Random(3);
        Mode mode = Mode.of(randomised(network, random), randomised(network, random))
                .withNoise(Vectors.filled(STATES, 0.1), Vectors.filled(2, 0.01));
        return SwitchingModel.builder(Columns.numbered(1, 2))
                .modes(List.of(mode))
                .build();
    }

    private static DenseLayer.Builder layer(int inputs, IActivation activation) {
        return new DenseLayer.Builder().nIn(inputs).nOut(2).activation(activation);
    }
}
