package org.switchid.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.deeplearning4j.datasets.iterator.ExistingDataSetIterator;
import org.deeplearning4j.datasets.iterator.utilty.ListDataSetIterator;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

class TensorsTest {
    private static final double[][] INPUTS = {{1, 2}, {3, 4}, {5, 6}};
    private static final double[][] OUTPUTS = {{0.5}, {Double.NaN}, {-8}};
    private static final String PLAIN =
            Dataset.of(Recording.of(INPUTS, OUTPUTS)).hash();

    @Test
    void everyLayoutAndTypeGivesThePlainRecording() {
        INDArray inputs = Nd4j.createFromArray(INPUTS);
        INDArray wide = Nd4j.createFromArray(new double[][] {{9, 1, 9, 2}, {9, 3, 9, 4}, {9, 5, 9, 6}});
        for (INDArray form : List.of(
                inputs,
                inputs.dup('f'),
                inputs.castTo(DataType.FLOAT),
                inputs.castTo(DataType.INT32),
                inputs.transpose().dup('c').transpose(),
                wide.get(NDArrayIndex.all(), NDArrayIndex.interval(1, 2, 4)))) {
            assertThat(Dataset.of(Tensors.recording(form, Nd4j.createFromArray(OUTPUTS)))
                            .hash())
                    .isEqualTo(PLAIN);
            assertThat(Dataset.of(Tensors.recording(form, Nd4j.createFromArray(0.5f, Float.NaN, -8f)))
                            .hash())
                    .isEqualTo(PLAIN);
        }
    }

    @Test
    void timeAlongTheWrongAxisIsRefusedWithBothShapes() {
        assertThatThrownBy(() ->
                        Tensors.recording(Nd4j.createFromArray(INPUTS).transpose(), Nd4j.createFromArray(OUTPUTS)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("[2, 3]", "[3, 1]");
    }

    @Test
    void outputsAloneGiveARecordingWithoutInputs() {
        assertThat(Tensors.recording(Nd4j.createFromArray(INPUTS)).columns()).isEqualTo(Columns.numbered(0, 2));
    }

    private static DataSet ramp(int rows) {
        INDArray steps = Nd4j.arange(rows).reshape(rows, 1);
        return new DataSet(steps, steps.mul(2));
    }

    @Test
    void theMinibatchesOfOneRecordingAreJoined() {
        Dataset data = Tensors.dataset(new ListDataSetIterator<>(ramp(100).asList(), 32));
        assertThat(data.hash()).isEqualTo(Tensors.dataset(ramp(100)).hash());
    }

    @Test
    void matricesOfDifferingLengthsAreARecordingEach() {
        assertThat(Tensors.dataset(new ExistingDataSetIterator(List.of(ramp(9), ramp(5), ramp(7))))
                        .recordings())
                .extracting(Recording::rows)
                .containsExactly(9, 5, 7);
    }

    @Test
    void matricesThatCouldBeEitherAreRefusedWithBothChoices() {
        List<DataSet> batches = ramp(100).batchBy(32);
        assertThatThrownBy(() -> Tensors.dataset(new ExistingDataSetIterator(batches)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("DataSet.merge(list)", "Tensors.dataset(list)");
        assertThat(Tensors.dataset(batches).recordings()).hasSize(4);
        assertThat(Tensors.dataset(DataSet.merge(batches)).recordings()).hasSize(1);
    }

    @Test
    void columnsCanBeNamed() {
        Columns names = new Columns(List.of("current"), List.of("voltage"));
        Dataset data = Tensors.dataset(names, ramp(3));
        assertThat(data.columns()).isEqualTo(names);
        assertThat(data.outputColumn(0)).containsExactly(0, 2, 4);
        assertThatThrownBy(() -> Tensors.recording(names, Nd4j.createFromArray(INPUTS), Nd4j.createFromArray(OUTPUTS)))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void masksCutPaddingAndMarkMissingOutputs() {
        DataSet batch = new DataSet(
                Nd4j.createFromArray(new float[][][] {{{1, 3, 5, 0}, {2, 4, 6, 0}}, {{0, 1, 3, 5}, {0, 2, 4, 6}}}),
                Nd4j.createFromArray(new float[][][] {{{0.5f, 7, -8, 0}}, {{0, 0.5f, 7, -8}}}),
                Nd4j.createFromArray(new float[][] {{1, 1, 1, 0}, {0, 1, 1, 1}}),
                Nd4j.createFromArray(new float[][] {{1, 0, 1, 0}, {0, 1, 0, 1}}));
        Dataset data = Tensors.dataset(new ExistingDataSetIterator(List.of(batch, batch)));
        assertThat(data.recordings())
                .hasSize(4)
                .allSatisfy(one -> assertThat(Dataset.of(one).hash()).isEqualTo(PLAIN));
        batch.getFeaturesMaskArray().putScalar(1, 2, 0);
        assertThatThrownBy(() -> Tensors.dataset(batch))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("sequence 1");
    }
}
