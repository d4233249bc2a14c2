package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.inference.OnlineFilter;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;

class SnapshotTest {
    private static final Plant PLANT = PaperPlants.twoMode();
    private static final SwitchingModel MODEL = fit(1);

    /** With gaps, outliers and a change of level, so that every part of the state matters. */
    private static final Recording ROWS = Models.withGaps(
            Models.shifted(
                    Models.shifted(
                            PLANT.record(600, 2), 0.3, IntStream.range(100, 600).toArray()),
                    50,
                    299,
                    300),
            0.1);

    private static SwitchingModel fit(long seed) {
        return new EmTrainer(TrainingSettings.builder()
                        .hidden(3)
                        .restarts(2)
                        .iterations(5)
                        .build())
                .fit(PLANT.record(400, seed))
                .model();
    }

    private static OnlineFilter filter(SwitchingModel model, boolean adaptive) {
        return adaptive ? new AdaptiveFilter(model, 200) : Inference.of(model).filter();
    }

    private static List<Object> answers(OnlineFilter filter) {
        return List.of(
                filter.probability(0),
                filter.output(0),
                filter.interval(0, 0.9),
                filter.state(0),
                filter.isOutlier(0),
                filter.novelty(),
                filter.logLikelihood());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunThatIsBrokenAgainAndAgainGivesTheSameNumbers(boolean adaptive) {
        OnlineFilter unbroken = filter(MODEL, adaptive);
        OnlineFilter broken = filter(MODEL, adaptive);
        for (int t = 0; t < ROWS.rows(); t++) {
            unbroken.update(ROWS.inputs(t), ROWS.outputs(t));
            broken.update(ROWS.inputs(t), ROWS.outputs(t));
            if (t % 13 == 0) {
                byte[] snapshot = broken.snapshot();
                broken = filter(MODEL, adaptive);
                broken.restore(snapshot);
            }
            assertThat(answers(broken)).isEqualTo(answers(unbroken));
        }
        assertThat(broken.snapshot()).hasSameSizeAs(filter(MODEL, adaptive).snapshot());
    }

    @Test
    void aSnapshotSuitsItsModelAfterSavingAndLoading(@TempDir Path folder) {
        OnlineFilter before = filter(MODEL, false);
        before.update(ROWS.inputs(0), ROWS.outputs(0));
        ModelFile.save(MODEL, folder.resolve("model.zip"));
        SwitchingModel loaded = ModelFile.load(folder.resolve("model.zip"));
        OnlineFilter after = filter(loaded, false);
        after.restore(before.snapshot());
        assertThat(answers(after)).isEqualTo(answers(before));
        assertThat(loaded.statistics()).isNotEmpty().isEqualTo(MODEL.statistics());
    }

    @Test
    void anyOtherSnapshotIsRefusedByItsCauseAndChangesNothing() {
        OnlineFilter filter = filter(MODEL, false);
        filter.update(ROWS.inputs(0), ROWS.outputs(0));
        byte[] own = filter.snapshot();
        byte[] flipped = own.clone();
        flipped[100] ^= 1;
        Map<String, byte[]> others = Map.of(
                "another model", filter(fit(3), false).snapshot(),
                "a filter that adapts", filter(MODEL, true).snapshot(),
                "damaged", flipped,
                "is damaged", Arrays.copyOf(own, 80),
                "no state", new byte[0]);
        others.forEach((cause, snapshot) -> assertThatThrownBy(() -> filter.restore(snapshot))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause));
        assertThat(filter.snapshot()).isEqualTo(own);
    }

    @Test
    void anAdaptedFilterForecastsWhatItThenPredicts() {
        AdaptiveFilter filter = new AdaptiveFilter(MODEL, 200);
        IntStream.range(0, 500).forEach(t -> filter.update(ROWS.inputs(t), ROWS.outputs(t)));
        assertThat(Models.weights(filter.model())).isNotEqualTo(Models.weights(MODEL));
        double forecast = filter.forecast(ROWS.inputs(500)).output(0, 0);
        filter.update(ROWS.inputs(500));
        assertThat(filter.output(0)).isCloseTo(forecast, within(1e-9));
    }
}
