package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.switchid.SwitchId;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Linearisation;
import org.switchid.network.Cell;
import org.switchid.plants.DrivenPlants;
import org.switchid.plants.OperatedPlants;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.PlantFamily;
import org.switchid.training.internal.operation.Feedback;

class ClosedLoopTest {
    private static final Recording CLOSED =
            OperatedPlants.lag(1, 1, 1, true, 2000).withoutModes();
    private static final Recording STEP_TEST = OperatedPlants.lag(1, 2, 1, false, 500);

    private static TrainingSettings.Builder linear() {
        return TrainingSettings.builder().modes(1).hidden();
    }

    private static double stepTest(Fit fit) {
        return Scores.of(Inference.of(fit.model()).simulate(STEP_TEST, 0), STEP_TEST)
                .bfr();
    }

    @Test
    void thePlantIsFoundUnaskedAndTheWarningNamesTheOption() {
        Fit fit = SwitchId.fit(linear().build(), CLOSED);
        assertThat(stepTest(fit)).isGreaterThan(93);
        assertThat(fit.warnings())
                .singleElement()
                .asString()
                .contains("'u0' follows output 'y0'", "feedthrough(false)");
    }

    @Test
    void aSimulationIsRightUnderFeedbackAndHasNoDirectPath() {
        Fit fit = SwitchId.fit(linear().goal(Goal.SIMULATION).feedthrough(false).build(), CLOSED);
        assertThat(stepTest(fit)).isGreaterThan(93);
        assertThat(fit.warnings()).isEmpty();
        assertThat(Linearisation.atRest(fit.model(), 0, new double[1]).d()[0]).containsExactly(0);
        assertThat(TrainingSettings.of(fit.model()).build().goal()).isEqualTo(Goal.SIMULATION);
    }

    @Test
    void aFeedthroughThatWasAskedForStaysWithAWarning() {
        Fit fit = SwitchId.fit(linear().feedthrough(true).build(), CLOSED);
        assertThat(stepTest(fit)).isLessThan(stepTest(SwitchId.fit(linear().build(), CLOSED)) - 5);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("learned the controller"));
    }

    @Test
    void noOpenLoopIsTakenForAClosedOne() {
        Stream<Recording> drawn = LongStream.range(1, 9)
                .boxed()
                .flatMap(seed -> Stream.of(PlantFamily.values())
                        .map(family -> family.draw(seed).record(1000, 1)));
        Stream<Recording> named = Stream.of(
                STEP_TEST,
                PaperPlants.twoMode().record(1000, 1),
                DrivenPlants.friction().record(1000, 1));
        assertThat(Stream.concat(drawn, named)
                        .filter(open -> !open.columns().inputs().isEmpty()))
                .hasSizeGreaterThan(20)
                .allSatisfy(open -> assertThat(
                                Feedback.in(List.of(Series.of(open, Scaling.standardising(Dataset.of(open))))))
                        .noneMatch(Feedback::isClear));
    }

    @Test
    void networksWithoutALinearPathAreRefused() {
        assertThatThrownBy(() -> SwitchId.fit(
                        TrainingSettings.builder()
                                .cell(Cell.GRU)
                                .feedthrough(false)
                                .build(),
                        CLOSED))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("linear path");
    }
}
