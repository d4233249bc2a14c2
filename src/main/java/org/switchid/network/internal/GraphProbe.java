package org.switchid.network.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.layers.samediff.SameDiffLambdaLayer;
import org.deeplearning4j.nn.conf.layers.samediff.SameDiffLambdaVertex;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.network.internal.dl4j.Configurations;

/**
 * Holds a user's graph against DL4J at random inputs and weights: its outputs against {@code graph.output}, and its
 * Jacobians against finite differences of that. Use it where no workspace is open.
 */
final class GraphProbe {
    private static final int POINTS = 8;
    private static final double STEP = 1e-7;
    private static final double OUTPUT_TOLERANCE = 1e-6;
    private static final double SLOPE_TOLERANCE = 1e-3;

    private final Structure structure;
    private final SplittableRandom random = new SplittableRandom(1);

    GraphProbe(Structure structure) {
        this.structure = structure;
    }

    /** Refuses a structure whose outputs or Jacobians are not DL4J's. */
    void check(ComputationGraphConfiguration original) {
        double[] weights = new double[structure.weightCount()];
        ComputationGraph graph = structure.graph(own -> reference(own, original), weights);
        DifferentiableMap map = structure.map(weights, 0);
        for (int point = 0; point < POINTS; point++) {
            randomise(weights);
            double[] input = draw(structure.inputSize(), 0.5 * (point + 1));
            double[] expected = output(graph, weights, input);
            if (Vectors.allFinite(expected)) {
                requireOutput(map.evaluate(input, new double[0]), expected);
                map.differentiate(true);
                checkSlope(graph, map, weights, input);
            }
        }
    }

    /** With the user's own vertices, in case a vertex's copy has lost a setting. Running the user's graph itself would disturb its fit. */
    private static ComputationGraphConfiguration reference(
            ComputationGraphConfiguration own, ComputationGraphConfiguration original) {
        ComputationGraphConfiguration reference = Configurations.copy(own);
        reference
                .getVertices()
                .replaceAll((name, vertex) -> vertex instanceof LayerVertex
                        ? vertex
                        : original.getVertices().getOrDefault(name, vertex));
        return reference;
    }

    private void requireOutput(double[] actual, double[] expected) {
        if (agree(actual, expected, OUTPUT_TOLERANCE)) {
            return;
        }
        List<String> inPlace = structure.overwritingLayers();
        Checks.require(
                inPlace.isEmpty(),
                "in graph.output, DL4J lets %s overwrite an input that another vertex reads, so the graph computes"
                        + " another function in use than in training: put a ScaleVertex(1) before the layer or,"
                        + " unless it reads the graph's input, choose WorkspaceMode.ENABLED",
                String.join(" or ", inPlace));
        throw new BadInputException("graph.output differs from what a copy of the graph computes in training, so the"
                + " graph has no one Jacobian: replace " + suspects());
    }

    /** Along one random direction of the input and the weights. A kink can spoil the difference on one side, but not on both. */
    private void checkSlope(ComputationGraph graph, DifferentiableMap map, double[] weights, double[] input) {
        double[] alongInput = draw(input.length, 1);
        double[] alongWeights = draw(weights.length, 1);
        double[] slope = new double[map.value.length];
        Arrays.setAll(
                slope,
                o -> Vectors.dot(map.byArgument[o], alongInput, input.length)
                        + Vectors.dot(map.byWeight()[o], alongWeights, weights.length));
        double[] centre = output(graph, weights, input);
        for (double step : new double[] {STEP, -STEP}) {
            double[] moved = output(graph, moved(weights, step, alongWeights), moved(input, step, alongInput));
            Arrays.setAll(moved, o -> (moved[o] - centre[o]) / step);
            if (agree(slope, moved, SLOPE_TOLERANCE)) {
                return;
            }
        }
        throw new BadInputException("the graph's backward pass differs from finite differences of graph.output, so"
                + " it gives no Jacobian: replace " + suspects()
                + (graph.getConfiguration().getVertices().values().stream().anyMatch(GraphProbe::isLambda)
                        ? ". DL4J doubles the gradient of a SameDiff lambda: build the function from ActivationPower, ActivationExp and element-wise vertices"
                        : ""));
    }

    private String suspects() {
        return structure.isCompiled()
                ? "any vertex of a class of your own"
                : String.join(" or ", structure.slowVertices());
    }

    /** Dense layers get weights over the root of the fan-in, so that they do not all saturate. */
    private void randomise(double[] weights) {
        Vectors.copyInto(draw(weights.length, 1), weights);
        for (DenseBlock block : structure.denseBlocks()) {
            for (int i = block.offset(); i < block.bias(0); i++) {
                weights[i] /= Math.sqrt(block.inputs());
            }
        }
    }

    private double[] draw(int count, double size) {
        return random.doubles(count, -1.5 * size, 1.5 * size).toArray();
    }

    private static double[] moved(double[] from, double step, double[] direction) {
        return IntStream.range(0, from.length)
                .mapToDouble(i -> from[i] + step * direction[i])
                .toArray();
    }

    private static boolean agree(double[] actual, double[] expected, double tolerance) {
        double size = 1 + Arrays.stream(expected).map(Math::abs).max().orElse(0);
        return actual.length == expected.length
                && IntStream.range(0, actual.length)
                        .allMatch(i -> Math.abs(actual[i] - expected[i]) <= tolerance * size);
    }

    private static double[] output(ComputationGraph graph, double[] weights, double[] input) {
        if (weights.length > 0) {
            graph.params().assign(GraphMap.row(weights));
        }
        return graph.outputSingle(GraphMap.row(input)).toDoubleVector();
    }

    private static boolean isLambda(GraphVertex vertex) {
        return vertex instanceof SameDiffLambdaVertex
                || (vertex instanceof LayerVertex holder
                        && holder.getLayerConf().getLayer() instanceof SameDiffLambdaLayer);
    }
}
