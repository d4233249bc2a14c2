package org.switchid.training.internal.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Fit;
import org.switchid.training.Iteration;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Objective;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.selection.Fitter.Iterate;
import org.switchid.training.internal.structure.ModelStructure;

/** A structure and a start, and what training has made of them: a history, a best iterate and a convergence test. */
public final class Candidate {
    /** This many iterations in a row without progress end a run. */
    private static final int PATIENCE = 3;

    /** The most that a start with one output is expected to gain after its first iteration. It falls with the iterations. */
    private static final double HOPE = 0.6;

    /** Its settings, its rows and its structure. */
    public final FitContext context;

    /** How it began, in a few words. Starts that began alike mature alike. */
    public final String start;

    private final Function<Candidate, Fitter> factory;
    private final List<Iteration> history = new ArrayList<>();
    private @Nullable Fitter fitter;
    private @Nullable Iterate best;
    private int bestIndex;
    private int stalled;
    private double bestOfStage = Double.NEGATIVE_INFINITY;
    private boolean mature;
    private double seconds;
    private double logSpread;
    private double allowance;
    private Fit.@Nullable Status status;

    /** A candidate that makes its fitter when it first runs. */
    public Candidate(FitContext context, String start, Supplier<Fitter> factory) {
        this(context, start, self -> factory.get());
    }

    /** The same for a proposer that keeps notes on its candidates. */
    public Candidate(FitContext context, String start, Function<Candidate, Fitter> factory) {
        this.context = context;
        this.start = start;
        this.factory = factory;
    }

    /** A candidate that is this model, and learns nothing. */
    public static Candidate of(FitContext context, String start, Supplier<SwitchingModel> given, int parameters) {
        return new Candidate(context, start, () -> () -> {
            SwitchingModel model = given.get();
            Split split = context.split();
            double likelihood = ModeFilter.logLikelihood(Dynamics.of(model), split.training());
            return new Iterate(
                    model, parameters, likelihood, context.objective().score(model, () -> likelihood), 0, true);
        });
    }

    /** Iterates until the history is this long or the run ends. */
    void advanceTo(int iterations, Consumer<Iteration> observer) {
        try {
            while (status == null && history.size() < iterations) {
                context.workers().checkpoint();
                if (fitter == null) {
                    fitter = factory.apply(this);
                    allowance = Objective.allowance(context.settings().goal(), context.split());
                    logSpread = Series.logSpread(context.split().training(), context.factory().scaling)
                            - context.factory().rest
                                    * Split.measuredRows(context.split().training());
                }
                long begin = System.nanoTime();
                Iterate iterate = fitter.iterate();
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
        TrainingSettings settings = context.settings();
        Iteration iteration =
                new Iteration(history.size() + 1, iterate.logLikelihood() - logSpread, iterate.merit(), seconds);
        // A stage may begin below what an earlier one reached, so its progress is measured within it.
        stalled = !iterate.lastStage() || iterate.merit() > bestOfStage + settings.tolerance() ? 0 : stalled + 1;
        bestOfStage = iterate.lastStage() ? Math.max(bestOfStage, iterate.merit()) : bestOfStage;
        if (iterate.merit() > merit()) {
            best = iterate;
            bestIndex = history.size();
        }
        history.add(iteration);
        mature = iterate.lastStage();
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
        fitter = null;
    }

    public ModelStructure structure() {
        return context.structure();
    }

    /**
     * Whether more training may bring it so far above another, by its score or by its merit. Gains fade, so it is granted what the
     * latter half of its iterations gained. One whose fitter has a stage to come, or that has no model yet, cannot be judged.
     */
    boolean mayReach(Candidate leader, double margin) {
        if (best == null || (status == null && !mature)) {
            return true;
        }
        double earlier = history.subList(0, history.size() / 2).stream()
                .mapToDouble(Iteration::score)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        double hope = Math.min(HOPE * Math.sqrt(context.outputs()) / history.size(), merit() - earlier) - margin;
        return score().mean() + hope >= leader.score().mean() || merit() + hope >= leader.merit();
    }

    public boolean hasModel() {
        return best != null;
    }

    /** What ranks it among the starts of its race; minus infinity without a model. */
    public double merit() {
        return best == null ? Double.NEGATIVE_INFINITY : best.merit();
    }

    /** The best iterate's score. As far as it comes from training rows, Akaike's allowance for what the weights gain by chance is taken off. */
    public Score score() {
        return best == null ? Score.FAILED : best.score().plus(-best.parameters() * allowance);
    }

    /** How many numbers were fitted, in effect. */
    public int parameters() {
        return best == null ? 0 : best.parameters();
    }

    /** The best iterate's model, which reads the inputs as the structure's delays have shifted them. */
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
