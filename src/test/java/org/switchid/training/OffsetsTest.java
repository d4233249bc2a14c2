package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.OperatedPlants;

class OffsetsTest {
    private static final Dataset FLEET = new Dataset(
            OperatedPlants.fleet(1, 1, 8).stream().map(Recording::withoutModes).toList());
    private static final SwitchingModel MODEL = new EmTrainer(
                    TrainingSettings.builder().hidden().states(1).offsets(true).build())
            .fit(FLEET)
            .model();

    private static double accuracy(SwitchingModel model) {
        List<Recording> others = OperatedPlants.fleet(1, 2, 6);
        return ModeAgreement.of(
                        others.stream()
                                .flatMapToInt(one -> Arrays.stream(one.modes()))
                                .toArray(),
                        others.stream()
                                .flatMapToInt(one -> Arrays.stream(
                                        Inference.of(model).segment(one).modes()))
                                .toArray())
                .accuracy();
    }

    @Test
    void machinesThatWereNeverSeenAreSegmentedAlike() {
        assertThat(accuracy(MODEL)).isGreaterThan(0.97);
    }

    @Test
    void theFilterLearnsAnOffsetAsRowsArrive() {
        Recording machine = OperatedPlants.fleet(1, 3, 1).get(0);
        Trajectory predicted = Inference.of(MODEL).predict(machine);
        assertThat(predicted.std(0, 0)).isGreaterThan(3);
        assertThat(Scores.of(List.of(predicted), List.of(machine), 5)
                        .outputs()
                        .get(0)
                        .rmse())
                .isLessThan(0.4);
    }

    @Test
    void furtherTrainingKeepsOneStateForTheOffset() {
        SwitchingModel further = new EmTrainer(
                        TrainingSettings.of(MODEL).iterations(2).build())
                .startingFrom(MODEL)
                .fit(FLEET)
                .model();
        assertThat(further.states()).isEqualTo(MODEL.states());
        assertThat(accuracy(further)).isGreaterThan(0.97);
        assertThatThrownBy(() -> new EmTrainer(
                                TrainingSettings.of(MODEL).offsets(false).build())
                        .startingFrom(MODEL)
                        .fit(FLEET))
                .hasMessageContaining("must stay those of the model");
    }
}
