package org.switchid.network.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.api.buffer.DataType;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;

/**
 * Holds a user's graph against DL4J at random inputs and weights: its outputs against {@code graph.output}, and its
 * Jacobians against finite differences of that. Use it outside any workspace.
 */
final class GraphProbe {
    private static final int POINTS = 8;
    private static final double STEP = 1e-7;
    private static final double OUTPUT_TOLERANCE = 1e-6;
    private static final double SLOPE_TOLERANCE = 1e-3;
    /** For a graph of floats, whose sums may cancel. */
    private static final double ROUNDING_TOLERANCE = 1e-2;

    private final Structure structure;
    private final SplittableRandom random = new SplittableRandom(1);

    GraphProbe(Structure structure) {
        this.structure = structure;
    }

    /** Refuses a structure whose outputs or Jacobians are not DL4J's. */
    void check() {
        double[] weights = new double[structure.weightCount()];
        ComputationGraph graph = structure.graph(weights);
        DifferentiableMap map = structure.map(weights, 0);
        for (int point = 0; point < POINTS; point++) {
            randomise(weights);
            double[] input = draw(structure.inputSize(), 0.5 * (point + 1));
            double[] expected = output(graph, weights, input);
            if (Vectors.allFinite(expected)) {
                requireOutput(map.evaluate(input, new double[0]), expected, OUTPUT_TOLERANCE);
                map.differentiate(true);
                checkSlope(graph, map, weights, input);
            }
        }
    }

    /** Refuses a structure that with these weights is not this very graph, as when DL4J's copy of a vertex loses a setting. */
    void compare(ComputationGraph original, double[] weights) {
        DataType type = original.getConfiguration().getDataType();
        double[] input = draw(structure.inputSize(), 1);
        double[] expected = output(original, input);
        // Half precision rounds too coarsely to tell.
        if (Vectors.allFinite(expected) && (type == DataType.DOUBLE || type == DataType.FLOAT)) {
            requireOutput(
                    structure.map(weights, 0).evaluate(input, new double[0]),
                    expected,
                    type == DataType.DOUBLE ? OUTPUT_TOLERANCE : ROUNDING_TOLERANCE);
        }
    }

    private void requireOutput(double[] actual, double[] expected, double tolerance) {
        if (agree(actual, expected, tolerance)) {
            return;
        }
        List<String> inPlace = structure.overwritingLayers();
        Checks.require(
                inPlace.isEmpty(),
                "in graph.output, DL4J lets %s overwrite an input that another vertex reads, so the graph computes"
                        + " another function in use than in training: choose WorkspaceMode.ENABLED, or put a"
                        + " ScaleVertex(1) before the layer",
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
                slope, o -> Vectors.dot(map.byArgument[o], alongInput, input.length) + Vectors.dot(map.byWeight()[o], alongWeights, weights.length));
        double[] centre = output(graph, weights, input);
        for (double step : new double[] {STEP, -STEP}) {
            double[] moved = output(graph, moved(weights, step, alongWeights), moved(input, step, alongInput));
            Arrays.setAll(moved, o -> (moved[o] - centre[o]) / step);
            if (agree(slope, moved, SLOPE_TOLERANCE)) {
                return;
            }
        }
        throw new BadInputException("the graph's backward pass differs from finite differences of graph.output, so"
                + " it gives no Jacobian: replace " + suspects());
    }

    private String suspects() {
        return structure.isCompiled() ? "any vertex of a class of your own" : String.join(" or ", structure.slowVertices());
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
        return output(graph, input);
    }

    private static double[] output(ComputationGraph graph, double[] input) {
        return graph.outputSingle(GraphMap.row(input).castTo(graph.getConfiguration().getDataType()))
                .toDoubleVector();
    }
}
