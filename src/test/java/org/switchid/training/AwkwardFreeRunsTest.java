package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchid.Slow;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.DrivenPlants;
import org.switchid.plants.ExamplePlants;

/** Data and settings at the edges, under both free-run goals. */
@Slow
class AwkwardFreeRunsTest {
    private static final Recording LABELLED = DrivenPlants.rectifier().record(538, 1);
    private static final Recording BLIND = LABELLED.withoutModes();
    private static final Recording SHORT = BLIND.slice(0, 200);

    /** The model's error on its training rows must be below this share of the error of guessing the mean. */
    private record Case(
            String name, double errorShare, UnaryOperator<TrainingSettings.Builder> change, List<Recording> data) {
        Case(String name, double errorShare, UnaryOperator<TrainingSettings.Builder> change, Recording data) {
            this(name, errorShare, change, List.of(data));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Arguments> cases() {
        UnaryOperator<TrainingSettings.Builder> usual = UnaryOperator.identity();
        Recording noInputs =
                Recording.ofColumns(Columns.numbered(0, 1), new double[0][], new double[][] {SHORT.outputColumn(0)});
        return Stream.of(
                        new Case("no inputs", 1.3, usual, noInputs),
                        new Case(
                                "1, 37 and 500 rows",
                                0.7,
                                usual,
                                List.of(BLIND.slice(0, 1), BLIND.slice(1, 38), BLIND.slice(38, 538))),
                        new Case("12 rows", 1, usual, BLIND.slice(0, 12)),
                        new Case("missing outputs", 0.7, usual, Models.withGaps(SHORT, 0.5)),
                        new Case(
                                "2 outputs",
                                1,
                                usual,
                                Models.withGaps(
                                        ExamplePlants.vessel().record(200, 1).withoutModes(), 0.1)),
                        new Case("3 modes", 0.7, settings -> settings.modes(3).restarts(3), SHORT),
                        new Case(
                                "no hidden layer",
                                0.7,
                                settings -> settings.hidden().restarts(2).average(2),
                                SHORT),
                        new Case(
                                "no linear path",
                                0.9,
                                settings ->
                                        settings.linearPath(false).restarts(3).epochs(3),
                                SHORT),
                        new Case("shared state network", 0.7, settings -> settings.sharing(Sharing.STATE), SHORT),
                        new Case("1 iteration", 0.9, settings -> settings.iterations(1), SHORT),
                        new Case("Markov", 0.7, settings -> settings.switching(Switching.MARKOV), SHORT),
                        new Case(
                                "Markov with labels",
                                0.7,
                                settings -> settings.switching(Switching.MARKOV).restarts(3),
                                LABELLED.slice(0, 200)))
                .flatMap(one -> Stream.of(Arguments.of(one, Goal.SIMULATION), Arguments.of(one, Goal.SENSOR)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theFitGivesAModelThatFollowsItsData(Case awkward, Goal goal) {
        TrainingSettings settings = awkward.change()
                .apply(TrainingSettings.builder()
                        .goal(goal)
                        .states(2)
                        .hidden(2)
                        .restarts(1)
                        .iterations(16)
                        .epochs(1))
                .build();
        SwitchingModel model =
                new EmTrainer(settings).fit(new Dataset(awkward.data())).model();
        assertThat(model.modes()).hasSize(settings.modes());
        Recording last = awkward.data().get(awkward.data().size() - 1);
        Trajectory run = Inference.of(model).simulateAlongModes(last, last.rows() / 10);
        assertThat(Scores.of(run, last).outputs())
                .allSatisfy(output ->
                        assertThat(output.rmse()).isLessThan(awkward.errorShare() * Math.sqrt(output.variance())));
        assertThat(run.std(last.rows() - 1, 0)).isPositive().isFinite();
    }
}
