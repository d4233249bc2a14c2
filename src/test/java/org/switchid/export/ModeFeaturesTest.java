package org.switchid.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.dataset.api.preprocessor.NormalizerStandardize;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;

class ModeFeaturesTest {
    private static final SwitchingModel MODEL = ModelFile.load(Path.of("src/test/resources/released/0.1.0/markov.zip"));
    private static final Recording DATA = PaperPlants.twoMode().record(20, 3);
    private static final Trajectory FILTERED = Inference.of(MODEL).predict(DATA);

    /** Two sequences, of which the second ends after 5 steps. The output is the first feature, and the label. */
    private static DataSet batch() {
        double[][] features = {DATA.outputColumn(0), DATA.inputColumn(0)};
        double[][] labels = {DATA.outputColumn(0)};
        INDArray mask =
                Nd4j.createFromArray(new double[][] {Vectors.filled(20, 1), Arrays.copyOf(Vectors.filled(5, 1), 20)});
        return new DataSet(
                Nd4j.createFromArray(new double[][][] {features, features}),
                Nd4j.createFromArray(new double[][][] {labels, labels}),
                mask,
                mask);
    }

    @Test
    void theFeaturesAreTheFiltersAndTheHostsAreNormalisedAfterwards() {
        DataSet batch = batch();
        DataSet plain = batch();
        NormalizerStandardize normaliser = new NormalizerStandardize();
        normaliser.fit(plain);
        normaliser.preProcess(plain);
        SerializationUtils.roundtrip(ModeFeatures.of(MODEL, 1, 0).normalisedBy(normaliser))
                .preProcess(batch);
        assertThat(batch.getFeatures().shape()).containsExactly(2, 4 + MODEL.states(), 20);
        for (int t = 0; t < 20; t++) {
            assertThat(batch.getFeatures().getDouble(0, 0, t))
                    .isEqualTo(plain.getFeatures().getDouble(0, 0, t));
            assertThat(batch.getFeatures().getDouble(0, 3, t)).isEqualTo(FILTERED.probability(t, 1));
            assertThat(batch.getFeatures().getDouble(1, 4, t)).isEqualTo(t < 5 ? FILTERED.state(t)[0] : 0);
        }
    }

    @Test
    void noLabelLeaksIntoItsOwnStep() {
        DataSet batch = batch();
        ModeFeatures.fromPastLabels(MODEL, 1).preProcess(batch);
        for (int t = 1; t < 20; t++) {
            assertThat(batch.getFeatures().getDouble(0, 4, t)).isEqualTo(FILTERED.state(t - 1)[0]);
        }
    }

    @Test
    void normalisedAndMisshapenBatchesAreRefused() {
        SwitchingModel hot = MODEL.toBuilder()
                .scaling(new Scaling(MODEL.scaling().inputs(), List.of(new Scale(300, 5))))
                .build();
        assertThatThrownBy(() -> ModeFeatures.of(hot, 1, 0).preProcess(batch())).hasMessageContaining("normalisedBy");
        assertThatThrownBy(() -> ModeFeatures.of(MODEL, 1, 2).preProcess(batch()))
                .hasMessageContaining("[2, 2, 20]");
    }
}
