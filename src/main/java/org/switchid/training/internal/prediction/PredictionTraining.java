package org.switchid.training.internal.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.ModesBy;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.prediction.SegmentationIntent.Evidence;
import org.switchid.training.internal.prediction.Target.Hold;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.segmentation.Doubts;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.segmentation.Segmentation;
import org.switchid.training.internal.segmentation.SegmentationPool;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Intent;
import org.switchid.training.internal.selection.Monitor;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.structure.DeadTimes;
import org.switchid.training.internal.structure.Delays;

/** The queue of proposers for prediction: regressions of one mode, which settle the delays, and then candidates along the best segmentation. */
public final class PredictionTraining {
    /** Modes whose log-evidence is weaker than this may be chance, so one mode gets its turn too. */
    private static final double CLEAR_GAIN = 30;

    private final TrainingSettings settings;
    private final SplittableRandom random;
    private FitContext whole;

    /** On long data, candidates compete on a sample. It grows by the stretches that its modes do not explain. */
    private FitContext sample;

    /** @param whole of which no rows are held out yet, unless validation recordings judge */
    public PredictionTraining(FitContext whole, SplittableRandom random) {
        this.whole = whole;
        this.random = random;
        settings = whole.settings();
        List<Series> rows = Sample.representative(whole.split().all());
        double share = settings.holdout() > 0 ? settings.holdout() : Split.USUAL_SHARE;
        sample = whole.on(
                whole.split().heldOut().isEmpty()
                        ? Split.of(rows, share, Split.SPREAD, 0)
                        : Split.judgedBy(
                                rows,
                                Sample.representative(whole.split().heldOut().stream()
                                        .map(Split.Stretch::series)
                                        .toList())));
    }

    /** The best model, with up to so many models of other segmentations. */
    public Optional<Estimate> run(Contest contest, int alternatives) {
        Segmented single = settleDelays(contest);
        if (settings.modes() == 1) {
            contest.run(Intent.ANY, single.richer());
            return finish(contest, List.of(single));
        }
        List<Segmentation> ranked = segmentations();
        boolean open = whole.factory().isUniform() && !whole.hasLabels() && !hasHints();
        boolean weak = open && ranked.get(0).gain() < CLEAR_GAIN;
        Segmentation first = weak && ranked.get(0).gain() < CLEAR_GAIN / 4 ? mostTelling(ranked) : ranked.get(0);
        Segmented several = along(first, weak ? Hold.LOOSE : hasHints() ? Hold.FIRM : Hold.OPEN);
        // Modes that do not last may be pieces of one nonlinear mode.
        boolean rivalled = weak || (open && !Paths.areLasting(several.target.paths));
        List<Proposer> queue = new ArrayList<>(several.all());
        if (rivalled) {
            // A network can hide a relay in its state. Modes that linear maps explain are no less real for that.
            Predicate<Contest> bends = now -> first.gain() <= 0
                    || several.leader(now)
                            .filter(one -> one.structure().hidden().isEmpty())
                            .isEmpty();
            queue.add(now -> (bends.test(now) ? single.richer() : List.of(new LinearStates(single)))
                    .forEach(proposer -> proposer.propose(now)));
        }
        contest.run(
                new SegmentationIntent(
                        several, !rivalled ? Evidence.CLEAR : first.gain() > 0 ? Evidence.SOME : Evidence.NONE),
                queue);
        return finish(contest, List.of(several, single))
                .map(best -> best.run().structure().modes() == 1
                        ? best
                        : best.with(
                                whole.hasLabels() ? List.of() : Doubts.ofRivals(ranked),
                                alternatives(ranked, alternatives)));
    }

    /** Enters the baseline, a regression of one mode, with and without any delays that the data suggest. The leader's then hold for all. */
    private Segmented settleDelays(Contest contest) {
        Delays suggested = settings.statesFollowData() && whole.factory().holdsLinearModels()
                ? DeadTimes.of(sample.split().training())
                : whole.structure().delays();
        List<Segmented> both = Stream.of(whole.structure().delays(), suggested)
                .distinct()
                .map(delays -> Segmented.single(sample.delayedBy(delays), random.split()))
                .toList();
        both.forEach(one -> one.regressions.propose(contest));
        Segmented single =
                contest.leader().filter(both.get(both.size() - 1)::owns).isPresent()
                        ? both.get(both.size() - 1)
                        : both.get(0);
        whole = whole.delayedBy(single.context.structure().delays());
        sample = sample.delayedBy(single.context.structure().delays());
        return single;
    }

    private Optional<Estimate> finish(Contest contest, List<Segmented> owners) {
        // A fit that is cancelled before it has the modes has nothing to give.
        Optional<Candidate> leader = owners.get(0).leader(contest).flatMap(any -> contest.leader());
        return leader.map(winner -> {
            Segmented owner =
                    owners.stream().filter(one -> one.owns(winner)).findFirst().orElseThrow();
            Candidate last = owner.refit(contest, winner, whole);
            return new Estimate(
                    last.model(),
                    last,
                    contest.table(),
                    whole.split().heldOut().isEmpty()
                            ? owner.folds(winner, last.model())
                            : Fold.of(last.model(), last.context.split()));
        });
    }

    /** The settings' networks alone, along the best segmentation. */
    public Optional<SwitchingModel> networks() {
        Segmented several = along(segmentations().get(0), hasHints() ? Hold.FIRM : Hold.OPEN);
        Contest contest = new Contest(whole.workers(), Monitor.silent());
        contest.run(Intent.ANY, List.of(new LatentNetworks(several)));
        return contest.leader()
                .map(winner -> several.refit(contest, winner, whole).model());
    }

    private Segmented along(Segmentation segmentation, Hold hold) {
        List<Series> rows = sample.split().all();
        return new Segmented(sample, new Target(segmentation.on(rows), rows, hold), random.split());
    }

    private List<Segmentation> segmentations() {
        int[] known = Paths.of(sample.split().all());
        if (Arrays.stream(known).allMatch(mode -> mode >= 0)) {
            return List.of(new Segmentation(known, 0, 0, 0));
        }
        SegmentationPool pool = pool();
        List<Segmentation> ranked = pool.ranked(zeros());
        List<Series> unusual =
                Sample.isLong(whole.split().all()) ? pool.unusual(whole.split().all(), ranked.get(0)) : List.of();
        if (unusual.isEmpty()) {
            return ranked;
        }
        sample = sample.on(sample.split().plus(unusual));
        return pool().ranked(zeros());
    }

    private SegmentationPool pool() {
        return new SegmentationPool(
                settings, sample.split().all(), whole.noiseFloors(), random.split(), whole.workers());
    }

    private double[] zeros() {
        Scaling scaling = whole.factory().scaling;
        return Stream.concat(scaling.inputs().stream(), scaling.outputs().stream())
                .mapToDouble(scale -> scale.apply(0))
                .toArray();
    }

    /** Whether the user said what tells the modes apart, or how long they last. */
    private boolean hasHints() {
        return settings.modesBy() != ModesBy.AUTO || settings.dwell() > 1;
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
            Segmented several = along(other, Hold.FIRM);
            Contest contest = new Contest(whole.workers(), Monitor.silent());
            contest.run(new SegmentationIntent(several, Evidence.CLEAR), several.all());
            finish(contest, List.of(several)).ifPresent(models::add);
        }
        return models;
    }
}
