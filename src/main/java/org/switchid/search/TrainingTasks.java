package org.switchid.search;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.deeplearning4j.arbiter.optimize.api.Candidate;
import org.deeplearning4j.arbiter.optimize.api.OptimizationResult;
import org.deeplearning4j.arbiter.optimize.api.TaskCreator;
import org.deeplearning4j.arbiter.optimize.api.data.DataSource;
import org.deeplearning4j.arbiter.optimize.api.saving.InMemoryResultSaver;
import org.deeplearning4j.arbiter.optimize.api.saving.ResultSaver;
import org.deeplearning4j.arbiter.optimize.api.score.ScoreFunction;
import org.deeplearning4j.arbiter.optimize.runner.CandidateInfo;
import org.deeplearning4j.arbiter.optimize.runner.CandidateStatus;
import org.deeplearning4j.arbiter.optimize.runner.IOptimizationRunner;
import org.deeplearning4j.arbiter.optimize.runner.listener.StatusListener;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.model.SwitchingModel;
import org.switchid.training.EmTrainer;
import org.switchid.training.TrainingSettings;

/**
 * For an Arbiter runner of your own: fits each candidate of a {@link SearchSpace} to this data, on one thread, and gives the
 * model to the runner's score function. Each model goes to the runner's {@code modelSaver}, or stays in memory if there is none. A fit that fails, or whose score is not
 * finite, throws, because Arbiter would keep a first NaN as its best.
 */
@SuppressWarnings({"rawtypes", "deprecation"}) // Arbiter's signatures.
public final class TrainingTasks implements TaskCreator {
    private final Dataset training;

    /** Tasks that learn from this data, such as {@link HeldOutScore#training}. */
    public TrainingTasks(Dataset training) {
        this.training = training;
    }

    @Override
    public Callable<OptimizationResult> create(
            Candidate candidate,
            org.deeplearning4j.arbiter.optimize.api.data.@Nullable DataProvider data,
            ScoreFunction score,
            List<StatusListener> listeners,
            IOptimizationRunner runner) {
        return () -> run(candidate, model -> score.score(model, data, Map.of()), runner);
    }

    @Override
    public Callable<OptimizationResult> create(
            Candidate candidate,
            @Nullable Class<? extends DataSource> data,
            @Nullable Properties properties,
            ScoreFunction score,
            List<StatusListener> listeners,
            IOptimizationRunner runner) {
        return () -> run(candidate, model -> score.score(model, data, properties), runner);
    }

    private OptimizationResult run(
            Candidate<?> candidate, ToDoubleFunction<SwitchingModel> scorer, @Nullable IOptimizationRunner runner)
            throws IOException {
        long begin = System.currentTimeMillis();
        SwitchingModel model = new EmTrainer(((TrainingSettings) candidate.getValue())
                        .toBuilder().threads(1).build())
                .fit(training)
                .model();
        double score = scorer.applyAsDouble(model);
        if (!Double.isFinite(score)) {
            throw new ArithmeticException("the score is " + score);
        }
        CandidateInfo info = new CandidateInfo(
                candidate.getIndex(),
                CandidateStatus.Complete,
                score,
                begin,
                begin,
                System.currentTimeMillis(),
                candidate.getFlatParameters(),
                null);
        OptimizationResult result = new OptimizationResult(candidate, score, candidate.getIndex(), null, info, null);
        ResultSaver saver = runner == null ? null : runner.getConfiguration().getResultSaver();
        result.setResultReference(
                Objects.requireNonNullElseGet(saver, InMemoryResultSaver::new).saveModel(result, model));
        return result;
    }
}
