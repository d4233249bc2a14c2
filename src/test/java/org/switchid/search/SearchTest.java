package org.switchid.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.switchid.LocalSpark;
import org.switchid.Slow;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;
import org.switchid.training.EmTrainer;
import org.switchid.training.Goal;
import org.switchid.training.Models;
import org.switchid.training.TrainingSettings;

@Slow
class SearchTest {
    static final Dataset DATA =
            Dataset.of(ExamplePlants.restless().record(300, 1).withoutModes());

    @TempDir
    Path folder;

    static SearchSpace space(int threads) {
        return SearchSpace.around(TrainingSettings.builder()
                        .restarts(2)
                        .iterations(4)
                        .epochs(1)
                        .threads(threads)
                        .build())
                .modes(1, 3)
                .states(1, 2)
                .hidden(1, 3);
    }

    private static List<String> lines(SearchResult result) {
        return result.trials().stream()
                .map(trial -> trial.number() + " " + trial.stage() + trial.settings() + trial.score())
                .toList();
    }

    @Test
    void theTrueModesWinAndAreRefittedOnAllRows() {
        SearchResult result = Search.over(SearchSpace.around(space(2).base().toBuilder()
                                .iterations(12)
                                .epochs(3)
                                .build())
                        .modes(1, 3)
                        .states(2, 2)
                        .hidden(1, 4))
                .trials(9)
                .run(DATA);
        assertThat(result.best().settings().modes()).isEqualTo(2);
        assertThat(result.bestByModes())
                .extracting(trial -> trial.settings().modes())
                .containsExactly(1, 2, 3);
        assertThat(result.leaderboard()).hasSize(9).anyMatch(trial -> trial.stage() == Stage.BRIEF);
        assertThat(result.fit().model().provenance().orElseThrow().dataHash()).isEqualTo(DATA.hash());
    }

    @Test
    void theFirstCandidatesLeaveSizesToTheDataUnlessTheyAreGiven() {
        TrainingSettings.Builder defaults = TrainingSettings.builder();
        SearchSpace space = SearchSpace.around(defaults.build()).modes(2, 3);
        assertThat(space.defaultFits())
                .containsExactly(defaults.modes(2).build(), defaults.modes(3).build());
        assertThat(space.states(1, 4).defaultFits())
                .allMatch(one -> !one.statesFollowData() && one.hiddenFollowsData());
        assertThat(space.hidden(4, 12).defaultFits())
                .allMatch(one -> one.statesFollowData() && !one.hiddenFollowsData());
        assertThat(space.depth(1, 2).defaultFits()).allMatch(one -> one.statesFollowData() && !one.hiddenFollowsData());
        assertThat(SearchSpace.around(defaults.states(2).hidden(5).build()).defaultFits())
                .allMatch(
                        one -> one.states() == 2 && one.architecture().hidden().equals(List.of(5)));
    }

    @Test
    void aTrialHasTheSizesOfItsModelEvenWhenItComesFromTheLog() {
        TrainingSettings settings = space(1).base().toBuilder().modes(1).build();
        Dataset data = Dataset.of(Models.firstOrder(0.8, 400, 1));
        SwitchingModel model = new EmTrainer(settings)
                .fit(new HeldOutScore(data, settings, 0.3).training())
                .model();
        Search search = Search.over(SearchSpace.around(settings).modes(1, 1))
                .trials(1)
                .halving(false)
                .log(folder.resolve("log"));
        for (SearchResult result : List.of(search.run(data), search.run(data))) {
            assertThat(result.best().states()).isEqualTo(model.states()).isNotEqualTo(settings.states());
            assertThat(result.best().hidden()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void theThreadsChangeNoTrial(Generator generator) {
        Function<Integer, SearchResult> run =
                threads -> Search.over(space(threads).modes(1, 1).l2(0.1, 100))
                        .generator(generator)
                        .trials(18)
                        .run(DATA);
        assertThat(lines(run.apply(1))).isEqualTo(lines(run.apply(2))).hasSizeGreaterThan(18);
    }

    @Test
    void sparkChangesNoTrial() {
        Search search = Search.over(space(2).processNoise(1e-4, 1e-2)).trials(5);
        try (JavaSparkContext context = LocalSpark.start("local[2]")) {
            assertThat(lines(SparkSearch.run(search, DATA, context))).isEqualTo(lines(search.run(DATA)));
        }
    }

    @Test
    void aGridEndsWithItsLastCombination() {
        SearchResult result = Search.over(space(2).modes(1, 1).hidden(2, 2).depth(0, 1))
                .generator(Generator.GRID)
                .halving(false)
                .run(DATA);
        assertThat(result.leaderboard())
                .extracting(trial -> trial.settings().states() + " "
                        + trial.settings().architecture().hidden())
                .containsExactlyInAnyOrder("1 []", "2 []", "1 [2]", "2 [2]");
    }

    @ParameterizedTest
    @EnumSource
    void aSpaceOfOnePointGivesOneCandidate(Generator generator) {
        assertThat(Search.over(space(1).modes(1, 1).states(1, 1).hidden(2, 2))
                        .generator(generator)
                        .run(DATA)
                        .leaderboard())
                .hasSize(1);
    }

    @Test
    void aFailedTrialIsRecordedWithItsCauseAndNeverWins() {
        SearchResult result = Search.over(
                        space(2).modes(1, 1).states(1, 1).hidden(400, 400).depth(0, 2))
                .generator(Generator.GRID)
                .halving(false)
                .run(DATA);
        assertThat(result.best().failure()).isEmpty();
        assertThat(result.leaderboard().get(2).failure().orElseThrow()).contains("weights, and the limit is");
    }

    @Test
    void tooFewModesForTheLabelsAreLeftOutAndUntriedOnesAreNamed() {
        SearchResult result = Search.over(space(2))
                .trials(1)
                .run(Dataset.of(ExamplePlants.restless().record(300, 1)));
        assertThat(result.best().settings().modes()).isEqualTo(2);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("no candidate with [3] modes"));
    }

    @Test
    void aKilledSweepResumesWithoutRedoingWork() throws IOException {
        Path log = folder.resolve("log");
        Search search = Search.over(space(2).modes(1, 2)).trials(6).log(log);
        SearchResult whole = search.run(DATA);
        List<String> all = Files.readAllLines(log);
        Files.writeString(
                log, String.join("\n", all.subList(0, 5)) + "\n" + all.get(5).substring(0, 40));
        assertThat(lines(search.run(DATA))).isEqualTo(lines(whole));
        // A trial that ran again would be there twice, or with another time.
        assertThat(Files.readAllLines(log))
                .hasSameSizeAs(all)
                .startsWith(all.subList(0, 5).toArray(String[]::new));
    }

    @Test
    void aLogOfSomethingElseIsRefusedAndKept() throws IOException {
        Path log = folder.resolve("log");
        Search search = Search.over(space(2).modes(1, 1)).trials(1).log(log);
        search.run(DATA);
        String before = Files.readString(log);
        assertThatThrownBy(() -> search.run(Dataset.of(ExamplePlants.restless().record(300, 2))))
                .hasMessageContaining("from other data");
        assertThatThrownBy(() -> search.scoreShare(0.2).run(DATA)).hasMessageContaining("with other settings");
        assertThat(log).hasContent(before);
        Files.writeString(log, "u,y\n1,2");
        assertThatThrownBy(() -> search.run(DATA))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no log of a search");
        assertThat(log).hasContent("u,y\n1,2");
    }

    @Test
    @Timeout(60)
    void aTimeBudgetEndsASearchWithoutALimitOfTrials() {
        assertThat(Search.over(space(2).modes(1, 1).l2(1, 10))
                        .timeBudget(Duration.ofSeconds(2))
                        .run(DATA)
                        .best()
                        .score())
                .isFinite();
    }

    @ParameterizedTest
    @EnumSource
    void theScoreIsThatOfTheTailAlone(Goal goal) {
        Recording whole = Models.firstOrder(0.8, 400, 1);
        TrainingSettings settings =
                space(1).base().toBuilder().goal(goal).modes(1).states(1).build();
        HeldOutScore score = new HeldOutScore(Dataset.of(whole), settings, 0.25);
        assertThat(score.training().hash())
                .isEqualTo(Dataset.of(whole.slice(0, 300)).hash());
        SwitchingModel model = new EmTrainer(settings).fit(score.training()).model();
        Inference inference = Inference.of(model);
        Recording tail = whole.slice(300, 400);
        if (goal == Goal.PREDICTION) {
            assertThat(100 * score.score(model))
                    .isCloseTo(
                            inference.logLikelihood(whole) - inference.logLikelihood(whole.slice(0, 300)),
                            within(1e-4));
        } else {
            double rmse = Scores.of(List.of(inference.simulate(tail, goal == Goal.SENSOR ? 0 : 20)), List.of(tail), 20)
                    .outputs()
                    .get(0)
                    .rmse();
            assertThat(score.score(model))
                    .isCloseTo(-Math.log(rmse / model.scaling().outputs().get(0).spread()), within(0.2));
        }
    }
}
