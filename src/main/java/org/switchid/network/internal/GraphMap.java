package org.switchid.network.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.graph.vertex.GraphVertex;
import org.deeplearning4j.nn.graph.vertex.VertexIndices;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.internal.Vectors;
import org.switchid.network.internal.dl4j.Workspaces;

/** The slow path, for any feed-forward graph: DL4J's own forward pass and backpropagation. */
public final class GraphMap extends DifferentiableMap {
    private final ComputationGraph graph;
    private final double[] weights;
    private final double[] argument;

    /** An evaluator that reads the weights live, from {@code offset} on. */
    public GraphMap(Structure structure, double[] weights, int offset) {
        super(structure.inputSize(), structure.outputSize(), offset, structure.weightCount());
        this.weights = weights;
        argument = new double[structure.inputSize()];
        graph = structure.plainGraph();
        Workspaces.runOutside(graph::initGradientsView);
    }

    @Override
    public double[] evaluate(double[] state, double[] input) {
        System.arraycopy(state, 0, argument, 0, state.length);
        System.arraycopy(input, 0, argument, state.length, input.length);
        Workspaces.runOutside(() -> {
            if (weightCount > 0) {
                graph.params().assign(row(Arrays.copyOfRange(weights, weightOffset, weightOffset + weightCount)));
            }
            Vectors.copyInto(forward().toDoubleVector(), value);
        });
        return value;
    }

    @Override
    public void differentiate(boolean withWeights) {
        Workspaces.runOutside(() -> backpropagate(withWeights && weightCount > 0));
    }

    private void backpropagate(boolean withWeights) {
        for (int output = 0; output < value.length; output++) {
            // Backpropagation overwrites the activations that it reads, so each output needs its own forward pass.
            forward();
            double[] unit = new double[value.length];
            unit[output] = 1;
            Vectors.copyInto(backward(row(unit)).toDoubleVector(), byArgument[output]);
            if (withWeights) {
                Vectors.copyInto(graph.getFlattenedGradients().toDoubleVector(), byWeight()[output]);
            }
        }
    }

    private INDArray forward() {
        // In training mode, because otherwise an activation layer overwrites the input that its backward step needs.
        Map<String, INDArray> activations = graph.feedForward(new INDArray[] {row(argument)}, true, false);
        return Objects.requireNonNull(
                activations.get(graph.getConfiguration().getNetworkOutputs().get(0)));
    }

    /** Chains the vertices' own backward steps, because the graph's method does not return the input's derivative. */
    private INDArray backward(INDArray outputDerivative) {
        GraphVertex[] vertices = graph.getVertices();
        Map<Integer, INDArray> derivatives = new HashMap<>();
        derivatives.put(
                graph.getVertex(graph.getConfiguration().getNetworkOutputs().get(0))
                        .getVertexIndex(),
                outputDerivative);
        int[] order = graph.topologicalSortOrder();
        for (int position = order.length - 1; position >= 0; position--) {
            GraphVertex vertex = vertices[order[position]];
            INDArray derivative = derivatives.get(vertex.getVertexIndex());
            if (derivative != null && !vertex.isInputVertex()) {
                vertex.setEpsilon(derivative);
                INDArray[] bySource = vertex.doBackward(false, LayerWorkspaceMgr.noWorkspaces())
                        .getSecond();
                VertexIndices[] sources = vertex.getInputVertices();
                for (int i = 0; i < sources.length; i++) {
                    derivatives.merge(sources[i].getVertexIndex(), bySource[i].dup(), INDArray::add);
                }
            }
        }
        // DL4J numbers the inputs first.
        return Objects.requireNonNull(derivatives.get(0));
    }

    static INDArray row(double[] values) {
        return Nd4j.createFromArray(values).reshape(1, values.length);
    }
}
