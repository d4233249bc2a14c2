package org.switchid.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.deeplearning4j.arbiter.optimize.api.OptimizationResult;
import org.deeplearning4j.arbiter.optimize.api.saving.InMemoryResultSaver;
import org.deeplearning4j.arbiter.optimize.api.saving.ResultReference;
import org.deeplearning4j.arbiter.optimize.api.saving.ResultSaver;
import org.deeplearning4j.arbiter.optimize.api.termination.MaxCandidatesCondition;
import org.deeplearning4j.arbiter.optimize.config.OptimizationConfiguration;
import org.deeplearning4j.arbiter.optimize.generator.RandomSearchGenerator;
import org.deeplearning4j.arbiter.optimize.runner.LocalOptimizationRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.switchid.model.SwitchingModel;

class ArbiterRunnerTest {
    @Test
    @Timeout(60)
    void theRunnersModelSaverGetsEveryModel() {
        SearchSpace space = SearchTest.space(1).modes(1, 1);
        HeldOutScore score = new HeldOutScore(SearchTest.DATA, space.base(), 0.3);
        List<Object> saved = Collections.synchronizedList(new ArrayList<>());
        ResultSaver saver = new InMemoryResultSaver() {
            @Override
            public ResultReference saveModel(OptimizationResult result, Object model) throws IOException {
                saved.add(model);
                return super.saveModel(result, model);
            }
        };
        LocalOptimizationRunner runner = new LocalOptimizationRunner(
                new OptimizationConfiguration.Builder()
                        .candidateGenerator(new RandomSearchGenerator(space))
                        .scoreFunction(score)
                        .modelSaver(saver)
                        .terminationConditions(new MaxCandidatesCondition(2))
                        .build(),
                new TrainingTasks(score.training()));
        runner.execute();
        assertThat(saved).hasSize(2).hasOnlyElementsOfType(SwitchingModel.class);
    }

    @Test
    @Timeout(60)
    void arbitersOwnRunnerFindsTheBestOfItsResults() throws IOException {
        SearchSpace space = SearchTest.space(1).modes(1, 2);
        HeldOutScore score = new HeldOutScore(SearchTest.DATA, space.base(), 0.3);
        LocalOptimizationRunner runner = new LocalOptimizationRunner(
                new OptimizationConfiguration.Builder()
                        .candidateGenerator(new RandomSearchGenerator(space))
                        .scoreFunction(score)
                        .terminationConditions(new MaxCandidatesCondition(4))
                        .rngSeed(1)
                        .build(),
                new TrainingTasks(score.training()));
        runner.execute();
        List<Double> scores = new ArrayList<>();
        for (ResultReference reference : runner.getResults()) {
            scores.add(score.score((SwitchingModel) reference.getResultModel()));
        }
        assertThat(scores).hasSize(4);
        assertThat(runner.bestScore()).isEqualTo(Collections.max(scores));
    }
}
