package org.switchid.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.switchid.network.TestGraphs.graph;
import static org.switchid.network.TestGraphs.network;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nd4j.linalg.activations.impl.ActivationHardTanH;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.impl.LossMSE;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.inference.Linearisation;
import org.switchid.inference.Trajectory;
import org.switchid.io.ModelFile;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.training.EkfRegression;

class WorkspaceTest {
    private static final double[] INPUT = {0.1, -0.7, 1.3};
    private static final Recording DATA = PaperPlants.twoMode().record(12, 1);

    /** What the calls return. */
    private record Results(List<ComputationGraph> graphs, List<INDArray> arrays) {
        List<double[]> numbers() {
            return Stream.concat(
                            graphs.stream().map(graph -> TestGraphs.output(graph, INPUT)),
                            arrays.stream().map(array -> array.ravel().toDoubleVector()))
                    .toList();
        }
    }

    @AfterEach
    void destroyWorkspaces() {
        Nd4j.getWorkspaceManager().destroyAllWorkspacesForCurrentThread();
    }

    @Test
    void callsWorkInAnOpenWorkspaceAndTheirResultsOutliveIt(@TempDir Path folder) {
        OutputLayer weighted = new OutputLayer.Builder(new LossMSE(Nd4j.createFromArray(new double[][] {{2}})))
                .nIn(3)
                .nOut(1)
                .activation(new ActivationHardTanH())
                .build();
        ComputationGraph slow = network(graph().addLayer("out", weighted, "in")).toGraph();
        List<double[]> expected = calls(slow.clone(), folder).numbers();

        Results results;
        try (MemoryWorkspace workspace = open()) {
            results = calls(slow, folder);
            assertThat(Nd4j.getMemoryManager().getCurrentWorkspace()).isSameAs(workspace);
        }
        try (MemoryWorkspace workspace = open()) {
            assertThat(Nd4j.ones(100_000).data().getParentWorkspace()).isSameAs(workspace);
        }
        assertThat(results.arrays()).noneMatch(INDArray::isAttached);
        assertThat(results.numbers()).containsExactlyElementsOf(expected);
    }

    private static MemoryWorkspace open() {
        return Nd4j.getWorkspaceManager()
                .getAndActivateWorkspace(
                        WorkspaceConfiguration.builder().initialSize(1 << 20).build(), "host");
    }

    private static Results calls(ComputationGraph slow, Path folder) {
        new EkfRegression(slow)
                .epoch(new DataSet(
                        Nd4j.createFromArray(new double[][] {INPUT}), Nd4j.createFromArray(new double[][] {{0.5}})));
        Network state = TestGraphs.withRandomWeights(new Architecture(List.of(2), Activation.TANH, true).network(3, 2));
        Path file = folder.resolve("model.zip");
        ModelFile.save(
                SwitchingModel.builder(DATA.columns())
                        .modes(List.of(Mode.of(ModeMap.of(state), ModeMap.of(Network.of(slow)))
                                .withNoise(new double[] {1, 1}, new double[] {1})))
                        .build(),
                file);
        SwitchingModel model = ModelFile.load(file);
        Trajectory path = Inference.of(model).predict(DATA.withoutModes());
        ComputationGraph loaded = model.modes().get(0).outputNetwork().toGraph();
        OutputLayer last = (OutputLayer) loaded.getLayer("out").conf().getLayer();
        double[][] slopes =
                Linearisation.at(model, 0, new double[2], new double[1]).c();
        return new Results(
                List.of(slow, loaded, state.toGraph(), state.toTrainableGraph(new Adam())),
                List.of(
                        path.outputMatrix(),
                        path.stdMatrix(),
                        path.stateMatrix(),
                        path.probabilityMatrix(),
                        loaded.params(),
                        ((LossMSE) last.getLossFn()).getWeights(),
                        Nd4j.createFromArray(slopes).detach()));
    }
}
