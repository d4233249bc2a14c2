package org.switchid.training;

import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.dataset.api.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.Tensors;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Switcher;
import org.switchid.network.Network;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.FunctionMap;
import org.switchid.network.internal.Structure;
import org.switchid.training.internal.ekf.WeightEkf;

/**
 * Trains an ordinary feed-forward graph by the EKF, for squared error. A few epochs usually do. Scale the data first: the
 * settings' variances suit values of about size 1. It has a state, so each thread needs its own.
 */
public final class EkfRegression {
    private final ComputationGraph graph;
    private final Network network;
    private final double[] weights;
    private final WeightEkf ekf;

    /** Starts from the weights of an initialised graph with one input and one output, free to move and with no penalty. */
    public EkfRegression(ComputationGraph graph) {
        this(graph, new EkfSettings(0, 1e-2, 1, 0, 0, Covariance.AUTO));
    }

    /** The same with these settings. The process noise plays no part. */
    public EkfRegression(ComputationGraph graph, EkfSettings settings) {
        this.graph = graph;
        network = Network.of(graph);
        weights = network.weights();
        DifferentiableMap noState = new FunctionMap((state, input) -> state, 0, network.inputSize(), 0);
        ekf = new WeightEkf(
                new Dynamics(
                        new DifferentiableMap[] {noState},
                        new DifferentiableMap[] {Structure.of(network).map(weights, 0)},
                        new Switcher(1, null)),
                weights,
                weights.length,
                settings);
    }

    /**
     * One pass over {@code [example, value]} features and labels, in their order, after which the graph holds the new
     * weights. A label that is NaN or masked is missing.
     *
     * @throws org.switchid.inference.DivergenceException if the filter diverges; the graph is then as it was
     */
    public void epoch(DataSet data) {
        for (Recording examples : Tensors.dataset(data).recordings()) {
            Columns columns = examples.columns();
            Checks.require(
                    columns.inputs().size() == network.inputSize()
                            && columns.outputs().size() == network.outputSize(),
                    "the graph maps %d values to %d, but the data has %d features and %d labels",
                    network.inputSize(),
                    network.outputSize(),
                    columns.inputs().size(),
                    columns.outputs().size());
            ekf.run(Series.of(examples, Scaling.identity(columns)), () -> {});
        }
        ekf.regularise();
        graph.params()
                .assign(Nd4j.createFromArray(weights)
                        .reshape(graph.params().shape())
                        .castTo(graph.params().dataType()));
    }
}
