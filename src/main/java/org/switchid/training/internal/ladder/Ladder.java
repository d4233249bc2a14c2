package org.switchid.training.internal.ladder;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Fit;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.EmLearner;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.em.GatedStep;
import org.switchid.training.internal.em.MStep;
import org.switchid.training.internal.em.RegressionStep;
import org.switchid.training.internal.multistart.Learner;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Fold;

/**
 * Climbs from closed-form models to the networks along one segmentation: levels and regressions, a linear state that the
 * modes push, a linear state with maps for each mode, and the networks. A rung is kept only if it predicts held-out rows better
 * than the best below it, and still finds the modes. The winner then learns from every row.
 */
public final class Ladder {
    /** The share of the rows by which a rung with an E-step of its own may depart farther from the target than a lower one. */
    private static final double LEEWAY = 0.05;

    /** The same where every row is labelled, so that the target is the truth. */
    private static final double LEEWAY_FROM_LABELS = 0.003;

    /** Trained networks may gain this many times what random features do. */
    private static final double NETWORKS_OVER_FEATURES = 3;

    /** The winner's iterations after its first pass over about this many rows in all. More would teach it nothing. */
    private static final int FINISHING_ROWS = 400_000;

    private final FitContext context;
    private final TrainingSettings settings;
    private final Target target;
    private final Race race;
    private final LinearRungs latent;
    private final NetworkRung networks;
    private Optional<Rung> best = Optional.empty();
    private double bestEvidence = Double.NEGATIVE_INFINITY;

    /**
     * A ladder on the context's rows, whose known modes are the labels. It holds some out itself if the context has none.
     *
     * @param paths all those rows, with the modes to learn
     */
    public Ladder(FitContext given, List<Series> paths, Hold hold, SplittableRandom random) {
        settings = given.settings();
        Function<List<Series>, Split> cut = given.split().heldOut().isEmpty() ? Split::ofBlocks : given.split()::like;
        context = given.on(cut.apply(given.split().all()));
        target = new Target(paths, context.split().all(), hold);
        race = new Race(context, target, cut);
        latent = new LinearRungs(context, target, race, random);
        networks = new NetworkRung(context, target, race, random);
    }

    /** Tries the rungs that the settings allow, and that the regressions do not show to be needless. */
    public void climb(boolean toNetworks, double progress) {
        if (!context.factory().holdsLinearModels()) {
            tryNetworks(progress);
            return;
        }
        RegressionChoice regressions = new RegressionChoice(context, target);
        if (settings.sharing() == Sharing.NONE && settings.estimateNoise()) {
            regression(regressions.ranked()).ifPresent(this::consider);
            if (settings.modes() > 1 && regressions.showsMemory() && regressions.suitsOffsets()) {
                latent.offsets(best, context.halving().towards(progress, 0.15)).ifPresent(this::consider);
            }
        }
        Optional<Rung> linear = best.isEmpty() || regressions.showsMemory()
                ? latent.linear(best, context.halving().towards(progress, 0.25))
                : Optional.empty();
        linear.ifPresent(this::consider);
        boolean wanted = toNetworks && !settings.architecture().hidden().isEmpty();
        if (best.isEmpty()
                || (wanted
                        && (!settings.hiddenFollowsData()
                                || (linear.isPresent() && networks.isSmall())
                                || mayBend(regressions.nonlinearGain(), linear)))) {
            networks.best(best, linear, progress).ifPresent(this::consider);
        }
    }

    /** Whether the data is nonlinear enough for networks to make up what a linear latent state lacks against a regression. */
    private boolean mayBend(double nonlinearGain, Optional<Rung> linear) {
        double latentScore = linear.map(Rung::heldOut).orElseGet(latent::scoutScore);
        double lack = best.filter(rung -> rung.step() instanceof RegressionStep && race.mayRestOn(best))
                .map(rung -> Double.isFinite(latentScore) ? rung.heldOut() - latentScore : 0)
                .orElse(0.0);
        return nonlinearGain > 0 && NETWORKS_OVER_FEATURES * nonlinearGain > lack;
    }

    /** Tries the top rung alone. */
    public void tryNetworks(double progress) {
        networks.best(best, Optional.empty(), progress).ifPresent(this::consider);
    }

    /** The best regression whose free runs stay bounded. */
    private Optional<Rung> regression(List<RegressionStep.Form> ranked) {
        List<Series> training = race.training(target.paths);
        for (RegressionStep.Form form : ranked) {
            MStep step = new RegressionStep(context, form);
            if (EmLearner.isStable(step.maximise(target.paths), target.paths)) {
                return Rung.of(context, step.maximise(training), step);
            }
        }
        return Optional.empty();
    }

    private void consider(Rung next) {
        bestEvidence = Math.max(bestEvidence, next.evidence());
        if (best.isEmpty() || replaces(next, best.get())) {
            best = Optional.of(next);
        }
    }

    private boolean replaces(Rung next, Rung lower) {
        double leeway =
                target.labelledShare > 0.5 ? LEEWAY_FROM_LABELS : target.labelledShare > 0 ? LEEWAY / 4 : LEEWAY;
        double loss = target.fidelityIfEarly(lower.decoded()) - target.fidelityIfEarly(next.decoded());
        double gain = next.evidence() - lower.evidence();
        // A lower rung that cannot find the modes at all is no use, however it predicts.
        return next.beats(lower)
                ? loss <= leeway || target.yieldsTo(next.decoded(), gain)
                : loss < -2 * LEEWAY && !target.yieldsTo(lower.decoded(), -gain);
    }

    /** Whether the best rung is the networks. */
    public boolean endsInNetworks() {
        return best.filter(rung -> !context.factory().holdsLinearModels()
                        || !Layers.hiddenSizes(rung.model().modes().get(0).outputNetwork())
                                .isEmpty())
                .isPresent();
    }

    /** The highest evidence of any rung, whether it was kept or not. */
    public double evidence() {
        return bestEvidence;
    }

    /**
     * Lets the best rung learn from these rows, of which the ladder's may have been a sample.
     *
     * @param whole whose known modes are the labels
     */
    public Optional<Restart> finish(FitContext whole, double progress) {
        return best.flatMap(rung -> {
            List<Series> data = whole.split().training();
            boolean closed = rung.step() instanceof RegressionStep;
            boolean same = Series.rows(data) == Series.rows(target.paths);
            Restart run = whole.start(0, () -> {
                List<Series> decoded = same && closed ? target.paths : whole.decoded(rung.model(), data);
                List<Series> paths = same && !target.allows(decoded) ? target.paths : decoded;
                MStep step = rung.step().from(rung.model());
                return new EmLearner(
                        whole, GatedStep.ifDriven(whole, step), paths, new Target(paths, data, target.hold)::allows);
            });
            // A closed form has nothing left to do after one iteration.
            whole.halving()
                    .play(
                            List.of(run),
                            closed ? 1 : Math.min(settings.iterations(), 1 + FINISHING_ROWS / Series.rows(data)),
                            progress);
            run.end(Fit.Status.CONVERGED);
            return closed && Double.isFinite(run.score())
                    ? Optional.of(run)
                    : SuccessiveHalving.best(List.of(run, asItStands(rung, whole)));
        });
    }

    /** Held-out rows for the model that {@link #finish} gave. */
    public List<Fold> folds(SwitchingModel model, FitContext whole) {
        if (!whole.split().heldOut().isEmpty()) {
            return Fold.of(model, whole.split());
        }
        MStep step = best.orElseThrow().step();
        List<Series> paths = step instanceof RegressionStep
                ? target.paths
                : context.decoded(model, context.split().all());
        return CrossValidation.folds(model, GatedStep.ifDriven(context, step), paths, context.workers());
    }

    /** The rung's own model, for when going on from it is cancelled or does harm. */
    private static Restart asItStands(Rung rung, FitContext whole) {
        Restart run = whole.start(0, () -> () -> {
            double logLikelihood = ModeFilter.logLikelihood(
                    Dynamics.of(rung.model()), whole.split().training());
            return new Learner.Iterate(
                    rung.model(),
                    logLikelihood,
                    EmLearner.score(rung.model(), () -> logLikelihood, whole.split()),
                    true);
        });
        whole.unobserved().halving().play(List.of(run), 1, 1);
        run.end(Fit.Status.CONVERGED);
        return run;
    }
}
