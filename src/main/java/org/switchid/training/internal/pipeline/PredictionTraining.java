package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.EkfStep;
import org.switchid.training.internal.em.EmLearner;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.ladder.Hold;
import org.switchid.training.internal.ladder.Ladder;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.segmentation.Doubts;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.segmentation.Segmentation;
import org.switchid.training.internal.segmentation.SegmentationPool;

/** Training for prediction: a pool of segmentations, and a ladder of models along the best. */
final class PredictionTraining {
    /** Modes whose log-evidence is weaker than this may be chance, so one mode gets its turn too. */
    private static final double CLEAR_GAIN = 30;

    /** Log-evidence below this counts as none. Modes that began with no gain must beat one mode by this much. */
    private static final double BEYOND_CHANCE = 8;

    private final FitContext context;
    private final TrainingSettings settings;
    private final SplittableRandom random;

    /** On long data, the pool and the ladder work on a sample. It grows by the stretches that its modes do not explain. */
    private FitContext sample;

    PredictionTraining(FitContext context, SplittableRandom random) {
        this.context = context;
        this.random = random;
        settings = context.settings();
        sample = context.on(context.split().sampled());
    }

    /** The best model, with up to so many models of other segmentations. */
    Optional<Estimate> run(int alternatives) {
        if (settings.start() == Start.RANDOM) {
            return fromRandomWeights(1).map(Estimate::of);
        }
        List<Segmentation> ranked = segmentations();
        boolean weak = mayBeOneMode() && ranked.get(0).gain() < CLEAR_GAIN;
        Segmentation first = weak && ranked.get(0).gain() < BEYOND_CHANCE ? mostTelling(ranked) : ranked.get(0);
        List<Series> paths = first.on(sample.split().all());
        // Modes that do not last may be pieces of one nonlinear mode.
        boolean rivalled = weak || (mayBeOneMode() && !Paths.areLasting(paths));
        Ladder ladder = new Ladder(sample, paths, weak ? Hold.LOOSE : hold(), random.split());
        ladder.climb(true, rivalled ? 0.6 : 0.8);
        if (rivalled && !context.workers().isCancelled()) {
            FitContext single = sample.single();
            Ladder rival = new Ladder(single, single.split().all(), Hold.FIRM, random.split());
            // A network can hide a relay in its state. Modes that linear maps explain are no less real for that.
            rival.climb(ladder.endsInNetworks() || first.gain() <= 0, 0.8);
            if (rival.evidence() + (first.gain() <= 0 ? BEYOND_CHANCE : 0) >= ladder.evidence()) {
                return finish(rival, context.single()).map(one -> Estimate.copied(one, context));
            }
        }
        return finish(ladder, context)
                .map(best -> new Estimate(
                        best.model(),
                        best.run(),
                        false,
                        context.hasLabels() ? List.of() : Doubts.ofRivals(ranked),
                        alternatives(ranked, alternatives),
                        List.of(),
                        best.folds()));
    }

    private static Optional<Estimate> finish(Ladder ladder, FitContext whole) {
        return ladder.finish(whole, 1).map(run -> Estimate.of(run).with(ladder.folds(run.model(), whole)));
    }

    /** The networks alone, along the best segmentation. */
    Optional<Restart> networks(double progress) {
        if (settings.start() == Start.RANDOM) {
            return fromRandomWeights(progress);
        }
        Segmentation best = segmentations().get(0);
        Ladder ladder = new Ladder(sample, best.on(sample.split().all()), hold(), random.split());
        ladder.tryNetworks(context.halving().towards(progress, 0.7));
        return ladder.finish(context, progress);
    }

    private List<Segmentation> segmentations() {
        List<Series> data = sample.split().all();
        int[] known = settings.modes() == 1 ? new int[Series.rows(data)] : Paths.of(data);
        if (Arrays.stream(known).allMatch(mode -> mode >= 0)) {
            return List.of(new Segmentation(known, 0, 0, 0));
        }
        SegmentationPool pool = pool();
        List<Segmentation> ranked = pool.ranked(zeros());
        List<Series> unusual = Sample.isLong(context.split().training())
                ? pool.unusual(context.split().training(), ranked.get(0))
                : List.of();
        if (unusual.isEmpty()) {
            return ranked;
        }
        List<Series> wider = Stream.concat(data.stream(), unusual.stream()).toList();
        sample = sample.on(new Split(wider, wider, sample.split().heldOut()));
        return pool().ranked(zeros());
    }

    private SegmentationPool pool() {
        return new SegmentationPool(
                settings, sample.split().all(), context.noiseFloors(), random.split(), context.workers());
    }

    private double[] zeros() {
        Scaling scaling = context.factory().scaling;
        return Stream.concat(scaling.inputs().stream(), scaling.outputs().stream())
                .mapToDouble(scale -> scale.apply(0))
                .toArray();
    }

    /** Whether one mode might do as well. A user who speaks of the modes has settled that. */
    private boolean mayBeOneMode() {
        return settings.modes() > 1 && context.factory().isUniform() && !context.hasLabels() && !context.hasHints();
    }

    private Hold hold() {
        return context.hasHints() ? Hold.FIRM : Hold.OPEN;
    }

    /**
     * Much noise hides modes from a regression that a latent state can still tell apart, and a path that hardly switches would teach it
     * nothing. So of the lasting paths that are about as good as one mode, this is the one with the most switches.
     */
    private Segmentation mostTelling(List<Segmentation> ranked) {
        List<Series> data = sample.split().all();
        return ranked.stream()
                .filter(one -> one.gain() > ranked.get(0).gain() - CLEAR_GAIN && Paths.areLasting(one.on(data)))
                .max(Comparator.comparingInt(one -> Paths.switches(one.on(data))))
                .orElse(ranked.get(0));
    }

    private List<Estimate> alternatives(List<Segmentation> ranked, int most) {
        List<Estimate> models = new ArrayList<>();
        for (Segmentation other : Doubts.supported(ranked).stream().limit(most).toList()) {
            if (!context.workers().isCancelled()) {
                FitContext unobserved = context.unobserved();
                Ladder ladder = new Ladder(
                        unobserved.on(sample.split()), other.on(sample.split().all()), Hold.FIRM, random.split());
                ladder.climb(true, 0.8);
                finish(ladder, unobserved).ifPresent(models::add);
            }
        }
        return models;
    }

    /** The paper's start. */
    private Optional<Restart> fromRandomWeights(double progress) {
        List<Restart> runs = Stream.generate(random::split)
                .limit(settings.restarts())
                .map(own -> context.start(0, () -> {
                    SwitchingModel model = context.factory().random(own);
                    return EmLearner.from(
                            context,
                            new EkfStep(context, InitialGuess.of(model, settings.sharing(), false)),
                            model.toBuilder()
                                    .outlierThreshold(settings.outlierThreshold())
                                    .build());
                }))
                .toList();
        context.halving().play(runs, settings.iterations(), progress);
        return SuccessiveHalving.best(runs);
    }
}
