package org.switchid.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.switchid.network.TestGraphs.dense;
import static org.switchid.network.TestGraphs.graph;

import java.util.List;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.activations.impl.ActivationHardTanH;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.BadInputException;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.Structure;

class NetworkTest {
    private static final double[] INPUT = {0.1, -0.7, 1.3};

    @Test
    void aGraphOfFloatsIsCopiedAndLeftAsItWas() {
        ComputationGraph graph = new ComputationGraph(graph().addLayer("z", dense(3, 4, Activation.TANH), "in")
                .addLayer("a", dense(3, 2, Activation.SIGMOID), "in")
                .addLayer("out", dense(6, 2, Activation.IDENTITY), "a", "z")
                .build());
        graph.init();
        double[] output = TestGraphs.output(graph, INPUT);
        Network network = Network.of(graph);
        graph.params().assign(0);
        network.toGraph().params().assign(0);

        assertThat(network.apply(INPUT)).containsExactly(output, within(1e-6));
        assertThat(graph.getConfiguration().getDataType()).isEqualTo(DataType.FLOAT);
    }

    @Test
    void nd4jsDefaultTypeChangesNoResultAndIsLeftAlone() {
        assertThat(resultsUnder(DataType.FLOAT)).isDeepEqualTo(resultsUnder(DataType.DOUBLE));
    }

    private static double[][] resultsUnder(DataType type) {
        DataType before = Nd4j.dataType();
        DataType floatingBefore = Nd4j.defaultFloatingPointType();
        Nd4j.setDefaultDataTypes(type, type);
        try {
            Network fast =
                    TestGraphs.withRandomWeights(new Architecture(List.of(4), Activation.ARCTAN, true).network(3, 2));
            Network slow = TestGraphs.network(graph().addLayer(
                            "out", dense(3, 2, new ActivationHardTanH()).build(), "in"));
            DifferentiableMap map = Structure.of(slow).map(slow.weights(), 0);
            map.evaluate(INPUT, new double[0]);
            map.differentiate(true);
            double[][] results = {
                fast.apply(INPUT),
                TestGraphs.output(fast.toGraph(), INPUT),
                map.value,
                map.byArgument[1],
                map.byWeight()[1]
            };
            assertThat(List.of(Nd4j.dataType(), Nd4j.defaultFloatingPointType()))
                    .containsOnly(type);
            return results;
        } finally {
            Nd4j.setDefaultDataTypes(before, floatingBefore);
        }
    }

    @Test
    void aGraphWithTwoOutputsIsRefused() {
        assertThatThrownBy(() -> TestGraphs.network(graph().addLayer("out", dense(3, 2, Activation.TANH), "in")
                        .addLayer("other", dense(3, 2, Activation.TANH), "in")
                        .setOutputs("out", "other")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("[out, other]");
    }
}
