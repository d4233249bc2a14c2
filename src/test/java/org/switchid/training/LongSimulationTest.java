package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.switchid.MeasuredData;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.io.RecordingReader;

class LongSimulationTest {
    @Test
    void theOnlyStartIsDrawnAnewIfItDiverges() {
        Recording train = RecordingReader.inputs("u")
                .outputs("y")
                .read(MeasuredData.folder("wiener_hammerstein").resolve("train.csv"));
        // The first start of this seed diverges in its first epoch.
        TrainingSettings settings = TrainingSettings.builder()
                .goal(Goal.SIMULATION)
                .modes(1)
                .iterations(1)
                .seed(4)
                .build();

        Fit fit = new EmTrainer(settings).fit(Dataset.of(train));

        // Linear maps reach 83.
        assertThat(Scores.of(Inference.of(fit.model()).simulate(train, 50), train)
                        .bfr())
                .isGreaterThan(90);
    }
}
