package org.switchid.training;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.dataset.api.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.slf4j.LoggerFactory;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.Tensors;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.network.Network;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.Structure;
import org.switchid.network.internal.dl4j.IgnoredSettings;
import org.switchid.network.internal.dl4j.Workspaces;
import org.switchid.training.internal.ekf.WeightEkf;

/**
 * Trains an ordinary feed-forward graph by the EKF, for squared error. A few epochs usually do. Scale the data first: the
 * settings' variances suit values of about size 1. It has a state, so each thread needs its own.
 *
 * <p>To the graph an epoch is one iteration: its constraints are applied after it, and its listeners hear
 * {@code onEpochStart}, {@code iterationDone} and {@code onEpochEnd}, with the mean squared error as the score. Weights
 * that are set between epochs start the filter afresh from them. The graph's updater plays no part. Nor do its
 * regularisation, dropout, weight noise or another loss, and the log names those.
 */
public final class EkfRegression {
    private final ComputationGraph graph;
    private final EkfSettings settings;
    private final double[] weights;
    private Structure structure;

    /** The graph's weights when this last saw them. A graph of floats holds them less finely than the filter does. */
    private double[] seen;

    private @Nullable WeightEkf ekf;

    /** Starts from the weights of an initialised graph with one input and one output, free to move and with no penalty. */
    public EkfRegression(ComputationGraph graph) {
        this(graph, new EkfSettings(0, 1e-2, 1, 0, 0, Covariance.AUTO));
    }

    /** The same with these settings. The process noise plays no part. */
    public EkfRegression(ComputationGraph graph, EkfSettings settings) {
        this.graph = graph;
        this.settings = settings;
        Network network = Network.of(graph);
        Checks.require(network.weightCount() > 0, "the graph has no weights to train");
        structure = Structure.of(network);
        weights = network.weights();
        seen = network.weights();
        Stream.concat(DataChecks.slowPath(Stream.of(network)).stream(), IgnoredSettings.of(graph).stream())
                .forEach(LoggerFactory.getLogger(EkfRegression.class)::warn);
    }

    /**
     * One pass over {@code [example, value]} features and labels, in their order, after which the graph holds the new
     * weights. A label that is NaN or masked is missing.
     *
     * @throws org.switchid.inference.DivergenceException if the filter diverges; the graph is then as it was
     */
    public void epoch(DataSet data) {
        Workspaces.runOutside(() -> {
            List<Series> examples = Tensors.dataset(data).recordings().stream()
                    .map(this::checked)
                    .toList();
            graph.getListeners().forEach(listener -> listener.onEpochStart(graph));
            learn(examples);
            publish();
            endIteration(data, examples);
            graph.getListeners().forEach(listener -> listener.onEpochEnd(graph));
            graph.incrementEpochCount();
        });
    }

    private Series checked(Recording examples) {
        Columns columns = examples.columns();
        int features = columns.inputs().size();
        if (ekf == null && structure.isInputOpen() && features > structure.inputSize()) {
            structure = structure.withInputSize(features);
        }
        Checks.require(
                features == structure.inputSize() && columns.outputs().size() == structure.outputSize(),
                "the graph maps %d values to %d, but the data has %d features and %d labels",
                structure.inputSize(),
                structure.outputSize(),
                features,
                columns.outputs().size());
        return Series.of(examples, Scaling.identity(columns));
    }

    private void learn(List<Series> examples) {
        double[] now = Checks.finite("the graph's weights", graphWeights(), weights.length);
        WeightEkf filter = ekf != null && Arrays.equals(now, seen) ? ekf : filterFrom(now);
        // A filter that diverges is of no more use.
        ekf = null;
        examples.forEach(series -> filter.run(series, () -> {}));
        filter.regularise();
        ekf = filter;
    }

    private WeightEkf filterFrom(double[] start) {
        Vectors.copyInto(start, weights);
        return WeightEkf.withoutState(structure.map(weights, 0), weights, settings);
    }

    /** Hands the weights to the graph, and takes back those that its constraints move. */
    private void publish() {
        graph.params()
                .assign(Nd4j.createFromArray(weights)
                        .reshape(graph.params().shape())
                        .castTo(graph.params().dataType()));
        double[] free = graphWeights();
        graph.applyConstraints(graph.getIterationCount(), graph.getEpochCount());
        seen = graphWeights();
        Arrays.setAll(weights, i -> seen[i] == free[i] ? weights[i] : seen[i]);
    }

    private void endIteration(DataSet data, List<Series> examples) {
        int iteration = graph.getIterationCount();
        if (!graph.getListeners().isEmpty()) {
            graph.setScore(meanSquaredError(examples));
            // Listeners read the size of the batch from these.
            graph.setInputs(data.getFeatures());
            graph.setLabels(data.getLabels());
            graph.getListeners().forEach(listener -> listener.iterationDone(graph, iteration, graph.getEpochCount()));
            graph.clear();
        }
        graph.getConfiguration().setIterationCount(iteration + 1);
    }

    private double meanSquaredError(List<Series> examples) {
        DifferentiableMap map = structure.map(weights, 0);
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        for (Series series : examples) {
            for (int row = 0; row < series.rows(); row++) {
                double[] output = map.evaluate(new double[0], series.inputs[row]);
                double[] labels = series.outputs[row];
                IntStream.range(0, output.length)
                        .filter(o -> !Double.isNaN(labels[o]))
                        .forEach(o -> squares.accept(Math.pow(output[o] - labels[o], 2)));
            }
        }
        return squares.getAverage();
    }

    private double[] graphWeights() {
        return graph.params().toDoubleVector();
    }

    @Override
    public String toString() {
        return "EkfRegression: " + Phrases.count(weights.length, "weight") + ", " + settings;
    }
}
