package org.switchid.training.internal.multistart;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Fit;
import org.switchid.training.Iteration;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.multistart.Learner.Iterate;

/** One start: its learner, its history, its best iterate and its convergence test. */
public final class Restart {
    /** This many iterations in a row without progress end a run. */
    private static final int PATIENCE = 3;

    /** In the logarithm of a free run's RMSE. */
    private static final double COLLAPSE = 0.3;

    public final int number;

    /** Starts of one family began in the same way. */
    public final int family;

    private final Supplier<Learner> factory;
    public final TrainingSettings settings;
    private final double logSpread;
    private final List<Iteration> history = new ArrayList<>();
    private @Nullable Learner learner;
    private @Nullable Iterate best;
    private int bestIndex;
    private int stalled;
    private double seconds;
    private Fit.@Nullable Status status;

    public Restart(int number, int family, Supplier<Learner> factory, TrainingSettings settings, double logSpread) {
        this.number = number;
        this.family = family;
        this.factory = factory;
        this.settings = settings;
        this.logSpread = logSpread;
    }

    /** Iterates until the history is this long or the run ends. */
    void advanceTo(int iterations, Consumer<Iteration> observer) {
        try {
            while (status == null && history.size() < iterations) {
                Learner active = learner == null ? factory.get() : learner;
                learner = active;
                long begin = System.nanoTime();
                Iterate iterate = active.iterate();
                seconds += (System.nanoTime() - begin) / 1e9;
                observer.accept(record(iterate));
            }
        } catch (DivergenceException e) {
            end(Fit.Status.DIVERGED);
        } catch (CancellationException e) {
            end(Fit.Status.CANCELLED);
        }
    }

    private Iteration record(Iterate iterate) {
        Iteration iteration =
                new Iteration(history.size() + 1, iterate.logLikelihood() - logSpread, iterate.score(), seconds);
        stalled = best == null || !iterate.lastStage() || iterate.score() > score() + settings.tolerance()
                ? 0
                : stalled + 1;
        // A last stage that has spoilt what an earlier one reached does not win it back.
        if (stalled > 0 && best != null && !best.lastStage() && iterate.score() < score() - COLLAPSE) {
            stalled = PATIENCE;
        }
        if (iterate.score() > score()) {
            best = iterate;
            bestIndex = history.size();
        }
        history.add(iteration);
        if (stalled >= PATIENCE && settings.tolerance() > 0) {
            end(Fit.Status.CONVERGED);
        } else if (history.size() >= settings.iterations()) {
            end(Fit.Status.CAP_REACHED);
        }
        return iteration;
    }

    /** Ends the run, if it has not ended, and frees its covariance. */
    public void end(Fit.Status reason) {
        status = status == null ? reason : status;
        learner = null;
    }

    /** The best score so far; minus infinity without a model. */
    public double score() {
        return best == null ? Double.NEGATIVE_INFINITY : best.score();
    }

    /** The best iterate's model. */
    public SwitchingModel model() {
        return Objects.requireNonNull(best).model();
    }

    /** The best iterate's entry in the history. */
    public Iteration best() {
        return history.get(bestIndex);
    }

    /** Every iteration so far. */
    public List<Iteration> history() {
        return history;
    }

    /** Why the run ended. */
    public Fit.Status status() {
        return Objects.requireNonNullElse(status, Fit.Status.CANCELLED);
    }
}
