package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.SwitchId;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.OnlineFilter;
import org.switchid.inference.Trajectory;
import org.switchid.model.Season;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.OperatedPlants;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;
import org.switchid.search.SearchSpace;

class SeasonsTest {
    private static final Recording OFFICE = OperatedPlants.office(1, 1, 5).withoutModes();
    private static final SwitchingModel MODEL =
            SwitchId.fit(single().build(), OFFICE).model();
    private static final Recording LATER = OperatedPlants.office(1, 2, 1);

    private static TrainingSettings.Builder single() {
        return TrainingSettings.builder().modes(1).hidden();
    }

    private static double rmse(Trajectory modelled, Recording measured) {
        return Scores.of(modelled, measured).outputs().get(0).rmse();
    }

    @Test
    void aWorkingWeekIsFoundUnaskedAndFollowedFromAnyDay() {
        assertThat(MODEL.seasons()).extracting(Season::period).contains(604_800.0);
        assertThat(rmse(Inference.of(MODEL).predict(LATER), LATER)).isLessThan(2.5);
        assertThat(rmse(Inference.of(MODEL).simulate(LATER, 0), LATER)).isLessThan(2.5);
    }

    @Test
    void aLoadIsToldFromALargerDailySwing() {
        Recording test = OperatedPlants.dailySwing(3, 2, 8);
        Fit fit = SwitchId.fit(
                TrainingSettings.builder().hidden().states(1).build(),
                OperatedPlants.dailySwing(3, 1, 15).withoutModes());
        assertThat(ModeAgreement.of(
                                test.modes(),
                                Inference.of(fit.model()).segment(test).modes())
                        .accuracy())
                .isGreaterThan(0.98);
    }

    @Test
    void datedRowsThatIgnoreTheClockGetNoSeason() {
        Recording plain =
                ExamplePlants.linear().record(OFFICE.rows(), 1).withoutModes().withTimes(OFFICE.times());
        assertThat(SwitchId.fit(single().states(2).build(), plain).model().seasons())
                .isEmpty();
        assertThat(SwitchId.fit(single().periods().states(1).build(), OFFICE)
                        .model()
                        .seasons())
                .isEmpty();
    }

    @Test
    void aZoneDoesNotMoveTheSeason() {
        Recording summer = LATER.withTimes(
                LATER.times().stream().map(time -> time + "+02:00").toList());
        assertThat(Inference.of(MODEL).predict(summer).outputColumn(0))
                .containsExactly(Inference.of(MODEL).predict(LATER).outputColumn(0));
    }

    @Test
    void aFilterThatIsToldOneTimeKeepsTheClockAlsoInItsForecasts() {
        Inference inference = Inference.of(MODEL);
        Recording past = LATER.slice(0, 50);
        for (OnlineFilter filter : List.of(inference.filter(), new AdaptiveFilter(MODEL, 1000))) {
            filter.at(LocalDateTime.parse(past.times().get(0)));
            IntStream.range(0, past.rows()).forEach(t -> filter.update(past.inputs(t), past.outputs(t)));
            assertThat(filter.output(0)).isCloseTo(inference.predict(past).output(49, 0), within(1e-9));
            assertThat(filter.forecast(new double[40][0]).outputColumn(0))
                    .containsExactly(
                            inference.forecast(past, LATER.slice(50, 90)).outputColumn(0), within(1e-9));
        }
    }

    @Test
    void withoutTimesTheMessageSaysSo() {
        Inference inference = Inference.of(MODEL);
        Recording untimed = LATER.withTimes(List.of());
        assertThatThrownBy(() -> inference.predict(untimed)).hasMessageContaining("needs the times");
        assertThatThrownBy(() -> inference.filter().update(new double[0])).hasMessageContaining("needs the row's time");
        assertThatThrownBy(() -> inference.predict(LATER.slice(0, 1).withTimes(List.of("60"))))
                .hasMessageContaining("need dates");
        assertThatThrownBy(() -> SwitchId.fit(single().periods(24).build(), untimed))
                .hasMessageContaining("needs the times");
        assertThatThrownBy(() -> SwitchId.fit(single().periods(1e9).build(), LATER))
                .hasMessageContaining("two periods");
    }

    @Test
    void aPeriodMayBeInTheUnitOfNumericTimes() {
        double step = OFFICE.step().orElseThrow() / 3600;
        Recording hours = OFFICE.withStep(step)
                .withTimes(IntStream.range(0, OFFICE.rows())
                        .mapToObj(t -> String.valueOf(t * step))
                        .toList());
        assertThat(rmse(
                        Inference.of(SwitchId.fit(
                                                single().periods(168).states(1).build(), hours)
                                        .model())
                                .predict(hours),
                        hours))
                .isLessThan(2);
    }

    @Test
    void aSearchAndFurtherTrainingKeepTheSeasons() {
        SwitchingModel further = new EmTrainer(
                        TrainingSettings.of(MODEL).iterations(2).build())
                .startingFrom(MODEL)
                .fit(LATER.withoutModes())
                .model();
        assertThat(rmse(Inference.of(further).predict(OFFICE), OFFICE)).isLessThan(2.5);
        SearchResult found = Search.over(
                        SearchSpace.around(single().build()).modes(1, 1).states(1, 1))
                .trials(1)
                .run(Dataset.of(OFFICE));
        // The log-density of a Gaussian error of 3 is -2.5.
        assertThat(found.best().score()).isGreaterThan(-2.5);
    }
}
