package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.Slow;
import org.switchid.SwitchId;
import org.switchid.data.Recording;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.plants.WidePlant;

@Slow
class WideDataTest {

    private static final WidePlant PLANT = new WidePlant(2, 24, 2, 5);
    private static final TrainingSettings SETTINGS =
            TrainingSettings.builder().hidden().build();

    @Test
    void manySensorsOfFewStatesGetFewStatesAlsoWithMissingCells() {
        Fit fit = SwitchId.fit(SETTINGS, Models.withGaps(PLANT.record(1500, 1).withoutModes(), 0.05));
        Recording fresh = PLANT.record(1000, 2);
        Evaluation scores = SwitchId.evaluate(fit.model(), fresh);
        assertThat(fit.model().states()).isLessThan(12);
        assertThat(scores.modeAgreement(Kind.FITTED).orElseThrow().accuracy()).isGreaterThan(0.97);
        assertThat(scores.coverage(Kind.PREDICTION))
                .allSatisfy(share -> assertThat(share).isBetween(0.9, 0.99));

        double[][] outputs =
                IntStream.range(0, 24).mapToObj(fresh::outputColumn).toArray(double[][]::new);
        IntStream.range(500, 1000).forEach(t -> outputs[17][t] += 1);
        Recording faulty = Recording.ofColumns(
                fresh.columns(), new double[][] {fresh.inputColumn(0), fresh.inputColumn(1)}, outputs);
        assertThat(Inference.of(fit.model()).alarms(faulty).events()).last().satisfies(event -> {
            assertThat(event.signal()).isEqualTo("y17");
            assertThat(event.size()).isCloseTo(1, within(0.2));
        });
    }

    @Test
    void aModeThatOneSensorAloneShowsIsNotLostAmongTheFactors() {
        Recording plain = new WidePlant(1, 12, 1, 5).record(1500, 1);
        int[] modes = IntStream.range(0, 1500).map(t -> t / 150 % 2).toArray();
        double[][] outputs =
                IntStream.range(0, 12).mapToObj(plain::outputColumn).toArray(double[][]::new);
        IntStream.range(0, 1500).forEach(t -> outputs[4][t] += modes[t]);
        Recording data = Recording.ofColumns(plain.columns(), new double[][] {plain.inputColumn(0)}, outputs);
        assertThat(ModeAgreement.of(
                                modes,
                                Inference.of(SwitchId.fit(SETTINGS, data).model())
                                        .segment(data)
                                        .modes())
                        .accuracy())
                .isGreaterThan(0.97);
    }
}
