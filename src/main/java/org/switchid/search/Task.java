package org.switchid.search;

import java.io.Serializable;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.switchid.search.internal.Candidates;
import org.switchid.training.EmTrainer;
import org.switchid.training.Fit;
import org.switchid.training.Goal;
import org.switchid.training.Iteration;
import org.switchid.training.TrainingListener;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.parameters.ParameterizedModel;

/**
 * A candidate to train and score at one stage.
 *
 * @param fold which rows are held out; 0 for the last
 * @param lastStart the time, by the {@link SweepClock}, after which it does not begin
 * @param deadline the time at which it is given up
 */
record Task(int number, TrainingSettings settings, Stage stage, int fold, long lastStart, long deadline)
        implements Serializable {
    Task(int number, TrainingSettings settings, Stage stage, long lastStart, long deadline) {
        this(number, settings, stage, 0, lastStart, deadline);
    }

    /** The same for every task that does the same work. */
    String key() {
        return stage + " " + fold + " " + settings;
    }

    /** Never throws: whatever goes wrong is the trial's failure. */
    Result run(HeldOutScore score, LongSupplier clock) {
        long begin = System.nanoTime();
        DoubleSupplier seconds = () -> (System.nanoTime() - begin) / 1e9;
        if (clock.getAsLong() > lastStart) {
            return Result.failed(Result.OUT_OF_TIME, 0);
        }
        try {
            Fit fit = new EmTrainer(shortened())
                    .withListener(untilDeadline(clock))
                    .fit(score.fold(fold).training());
            return fit.status() == Fit.Status.CANCELLED && isOver(clock)
                    ? Result.failed(Result.OUT_OF_TIME, 0)
                    : new Result(
                            score.fold(fold).score(fit.model()).blocks(),
                            fit.model().states(),
                            Candidates.hidden(fit.model()),
                            new ParameterizedModel(fit.model(), settings.sharing()).weights.length,
                            fit.oneModeDoesAsWell(),
                            seconds.getAsDouble(),
                            null);
        } catch (CancellationException e) {
            return Result.failed(Result.OUT_OF_TIME, 0);
        } catch (RuntimeException | OutOfMemoryError e) {
            return Result.failed(e, seconds.getAsDouble());
        }
    }

    private boolean isOver(LongSupplier clock) {
        return clock.getAsLong() > deadline || Thread.currentThread().isInterrupted();
    }

    private TrainingSettings shortened() {
        TrainingSettings.Builder builder = settings.toBuilder().threads(1);
        if (stage == Stage.BRIEF || stage == Stage.MEDIUM) {
            int effort = stage == Stage.BRIEF ? 1 : 2;
            builder.average(1)
                    .restarts(Math.min(effort, settings.restarts()))
                    .iterations(Math.min(effort * (settings.goal() == Goal.PREDICTION ? 3 : 5), settings.iterations()))
                    .epochs(Math.min(effort + 1, settings.epochs()));
        }
        return builder.build();
    }

    private TrainingListener untilDeadline(LongSupplier clock) {
        return new TrainingListener() {
            @Override
            public void onIteration(int start, Iteration iteration, double done) {}

            @Override
            public boolean isCancelled() {
                return clock.getAsLong() > deadline;
            }
        };
    }
}
