package org.switchid.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.LinearPlants.Lag;
import org.switchid.evaluation.internal.LinearBaseline;
import org.switchid.inference.Kind;
import org.switchid.io.ModelFile;
import org.switchid.io.RecordingReader;
import org.switchid.model.SwitchingModel;
import org.switchid.training.EmTrainer;
import org.switchid.training.TrainingSettings;

class BaselineTest {
    private static final Lag PLANT = Lag.firstOrder(2, 5);
    private static final SwitchingModel TRUTH = LinearPlants.model(PLANT.mode());
    private static final Recording DATA =
            LinearPlants.record(600, 600, 1, PLANT).withoutModes();

    private static Evaluation evaluate(SwitchingModel model, Recording recording, int warmup) {
        return Evaluation.of(model, Dataset.of(recording), warmup);
    }

    private static Scores.Output baseline(Evaluation evaluation, Kind kind) {
        return evaluation.baseline(kind).orElseThrow().outputs().get(0);
    }

    /** The model with the true plant, behind this delay, as its linear baseline. */
    private static SwitchingModel besideThePlant(SwitchingModel model, int delay) {
        return new LinearBaseline(
                        new double[][] {{PLANT.first(), PLANT.gain() * (1 - PLANT.first()), 0}},
                        new double[][] {{1, 0, 0}},
                        new double[1],
                        new double[] {0, 4e-4},
                        new double[] {delay})
                .keptIn(model);
    }

    @Test
    void theLastValueBridgesGapsAndIsScoredOnTheSameRows() {
        Recording recording =
                Recording.ofColumns(LinearPlants.COLUMNS, new double[1][5], new double[][] {{1, 4, Double.NaN, 8, 8}});
        Scores.Output last = baseline(evaluate(TRUTH, recording, 1), Kind.PREDICTION);
        assertThat(last.count()).isEqualTo(3);
        assertThat(last.mse()).isCloseTo((9 + 16 + 0) / 3.0, within(1e-12));
        assertThat(last.mae()).isCloseTo((3 + 4 + 0) / 3.0, within(1e-12));
    }

    @Test
    void aFitKeepsALinearBaselineThatReachesALinearPlantsNoiseOnOtherRows() {
        Recording all = LinearPlants.record(
                        900, 900, 1, Lag.oscillating(2, 10, 12).at(50, 0.02))
                .withoutModes();
        SwitchingModel model = new EmTrainer(TrainingSettings.builder()
                        .modes(1)
                        .states(2)
                        .hidden()
                        .iterations(1)
                        .restarts(1)
                        .build())
                .fit(Dataset.of(all.slice(0, 500)))
                .model();
        Evaluation evaluation = evaluate(model, all.slice(500, 900), 10);
        assertThat(evaluation.baseline(Kind.SIMULATION).orElseThrow().name()).isEqualTo("linear model");
        assertThat(baseline(evaluation, Kind.SIMULATION).rmse()).isBetween(0.017, 0.024);
    }

    @Test
    void theLinearBaselineReadsOutputsInTheWarmupOnly() {
        double[] shifted = IntStream.range(0, DATA.rows())
                .mapToDouble(t -> DATA.output(t, 0) + (t < 10 ? 0 : 3))
                .toArray();
        Recording offset = Recording.ofColumns(
                LinearPlants.COLUMNS, new double[][] {DATA.inputColumn(0)}, new double[][] {shifted});
        assertThat(baseline(evaluate(besideThePlant(TRUTH, 0), offset, 10), Kind.SIMULATION)
                        .rmse())
                .isCloseTo(3, within(0.01));
    }

    @Test
    void theLinearBaselineDelaysItsInputs() {
        Recording late = Recording.ofColumns(
                LinearPlants.COLUMNS,
                new double[][] {DATA.slice(7, 600).inputColumn(0)},
                new double[][] {DATA.slice(0, 593).outputColumn(0)});
        assertThat(baseline(evaluate(besideThePlant(TRUTH, 7), late, 50), Kind.SIMULATION)
                        .rmse())
                .isBetween(0.017, 0.024);
    }

    @Test
    void theTruePlantHasNoShortcomingAndItsIntervalsHold() {
        Evaluation evaluation = evaluate(besideThePlant(TRUTH, 0), LinearPlants.record(3000, 3000, 1, PLANT), 0);
        assertThat(evaluation.shortcomings()).isEmpty();
        assertThat(evaluation.notes()).isEmpty();
        assertThat(evaluation.coverage(Kind.SIMULATION).get(0)).isCloseTo(0.95, within(0.015));
    }

    @Test
    void aModelOfTheWrongSignLosesToBothBaselines() {
        SwitchingModel wrong = LinearPlants.model(Lag.firstOrder(-2, 5).mode());
        assertThat(String.join("\n", evaluate(besideThePlant(wrong, 0), DATA, 0).shortcomings()))
                .contains("prediction is worse than the last value", "simulation is worse than the linear model");
    }

    @Test
    void intervalsOfHalfTheNoiseHoldTwoThirdsAndAreWarnedOf() {
        Evaluation evaluation = evaluate(LinearPlants.model(PLANT.at(0, 0.01).mode()), DATA, 0);
        // A Gaussian lies within 0.98 standard deviations with the probability 0.673.
        assertThat(evaluation.coverage(Kind.PREDICTION).get(0)).isCloseTo(0.673, within(0.05));
        assertThat(evaluation.shortcomings()).hasSize(2).allMatch(text -> text.contains("too narrow"));
    }

    @Test
    void randomSwitchesAreNamedAndNotHeldAgainstTheModel() {
        Lag high = PLANT.at(5, 0.02);
        SwitchingModel truth = besideThePlant(LinearPlants.model(PLANT.mode(), high.mode()), 0);
        // The high level comes so late that ignoring it beats the model's average of the two.
        Recording labelled = LinearPlants.record(600, 570, 1, PLANT, high);
        for (Recording recording : List.of(labelled, labelled.withoutModes())) {
            Evaluation evaluation = evaluate(truth, recording, 0);
            assertThat(evaluation
                            .scores(Kind.SIMULATION)
                            .orElseThrow()
                            .outputs()
                            .get(0)
                            .rmse())
                    .isGreaterThan(1.5 * baseline(evaluation, Kind.SIMULATION).rmse());
            assertThat(evaluation.shortcomings()).noneMatch(text -> text.contains("simulation is worse"));
            assertThat(evaluation.notes())
                    .singleElement()
                    .asString()
                    .contains("random switches", recording.hasModes() ? "given" : "decoded");
        }
    }

    @Test
    void modesThatIgnoreTheLabelsLoseToTheCommonestLabel() {
        Lag high = PLANT.at(5, 0.02);
        int[] labels =
                new Random(1).ints(600, 0, 10).map(draw -> draw == 0 ? 1 : 0).toArray();
        Recording recording = LinearPlants.record(600, 50, 1, PLANT, high).withModes(labels);
        assertThat(evaluate(LinearPlants.model(PLANT.mode(), high.mode()), recording, 0)
                        .shortcomings())
                .anyMatch(text -> text.contains("commonest label"));
    }

    @Test
    void aHandBuiltModelHasNoSimulationBaselineAndSaysWhy() {
        Evaluation evaluation = evaluate(TRUTH, DATA, 0);
        assertThat(evaluation.baseline(Kind.SIMULATION)).isEmpty();
        assertThat(evaluation.notes()).singleElement().asString().contains("built by hand");
    }

    @Test
    void aReleasedModelStandsBesideItsTrainingMeanAndSaysWhy() {
        Path file = Path.of("src/test/resources/released/0.1.0/averaged-sensor.zip");
        SwitchingModel model = ModelFile.load(file);
        Evaluation evaluation =
                evaluate(model, RecordingReader.of(model.columns()).read(file.resolveSibling("data.csv")), 0);
        assertThat(evaluation.baseline(Kind.SIMULATION).orElseThrow().name()).isEqualTo("training mean");
        assertThat(evaluation.notes()).anyMatch(note -> note.contains("fit it again"));
    }
}
