package org.switchid.training.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.ModesBy;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.mstep.AllowedSwitches;
import org.switchid.training.internal.prediction.SegmentationIntent.Evidence;
import org.switchid.training.internal.prediction.Target.Hold;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.segmentation.Doubts;
import org.switchid.training.internal.segmentation.ModeCount;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.segmentation.Ranking;
import org.switchid.training.internal.segmentation.Segmentation;
import org.switchid.training.internal.segmentation.Signals;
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
    private static final int ROWS_PER_COEFFICIENT = 24;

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
        List<Series> rows = affordable(whole);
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

    /** The best model, with up to so many models of other segmentations.
     *
     * @param fromData the names of the settings that the user left open */
    public Optional<Estimate> run(Contest contest, int alternatives, List<String> fromData) {
        Segmented single = settleDelays(contest);
        if (settings.modes() == 1) {
            contest.run(Intent.ANY, single.richer());
            return finish(contest, List.of(single));
        }
        Ranking ranking = ranking();
        Segmentation best = ranking.best();
        boolean open = whole.factory().isUniform() && !whole.hasLabels() && !hasHints() && !ranking.isByShape(best);
        boolean weak = open && best.gain() < Ranking.CLEAR_GAIN;
        Segmentation first = weak && best.gain() < Ranking.CLEAR_GAIN / 4 ? ranking.mostTelling() : best;
        Segmented several = along(ranking, first, weak ? Hold.LOOSE : hasHints() ? Hold.FIRM : Hold.OPEN);
        // Modes that do not last may be pieces of one nonlinear mode.
        boolean brief = !Paths.areLasting(several.target.paths);
        boolean counted = fromData.contains("modes");
        boolean rivalled = weak || (open && (counted || brief));
        List<Proposer> queue = new ArrayList<>(several.all());
        if (rivalled) {
            queue.add(rivals(single, several, first.gain() <= 0 || (counted && brief)));
        }
        contest.run(
                new SegmentationIntent(
                        several, !rivalled ? Evidence.CLEAR : first.gain() > 0 ? Evidence.SOME : Evidence.NONE),
                queue);
        List<String> doubts = new ArrayList<>(ranking.doubts());
        doubts.addAll(AllowedSwitches.of(settings).doubts(several.target.paths));
        several.leader(contest)
                .filter(any -> ranking.isByShape(first))
                .ifPresent(leader ->
                        doubts.addAll(Doubts.ofFidelity(several.target.fidelity(several.target.decoded(leader)))));
        return finish(contest, List.of(several, single))
                .map(won -> won.run().structure().modes() == 1
                        ? won
                        : won.with(doubts, alternatives(ranking, alternatives)));
    }

    /** How many modes the data suggest, up to the settings' number. */
    public int modes() {
        settleDelays(new Contest(whole.workers(), Monitor.silent()));
        return ModeCount.of(settings, signals(), random, whole.workers());
    }

    /**
     * Candidates of one mode. A network can hide a relay in its state, and modes that linear maps explain are no less real for that.
     * So against such modes networks run only if the modes are in doubt.
     */
    private static Proposer rivals(Segmented single, Segmented several, boolean inDoubt) {
        return contest -> {
            boolean linear = several.leader(contest)
                    .filter(one -> one.structure().hidden().isEmpty())
                    .isPresent();
            (inDoubt || !linear ? single.richer() : List.of(new LinearStates(single)))
                    .forEach(proposer -> proposer.propose(contest));
        };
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
        Ranking ranking = ranking();
        Segmented several = along(ranking, ranking.best(), hasHints() ? Hold.FIRM : Hold.OPEN);
        Contest contest = new Contest(whole.workers(), Monitor.silent());
        contest.run(Intent.ANY, List.of(new LatentNetworks(several)));
        return contest.leader()
                .map(winner -> several.refit(contest, winner, whole).model());
    }

    /** Stretches by shape differ little from row to row, so their candidates get every lag, and switches as dear as their stays are long. */
    private Segmented along(Ranking ranking, Segmentation segmentation, Hold hold) {
        List<Series> rows = sample.split().all();
        boolean byShape = ranking.isByShape(segmentation);
        return new Segmented(
                byShape
                        ? sample.with(sample.settings().toBuilder()
                                .modesBy(ModesBy.SHAPE)
                                .dwell(Paths.meanStay(segmentation.path()))
                                .build())
                        : sample,
                new Target(
                        whole.hasLabels()
                                ? segmentation.on(rows)
                                : AllowedSwitches.of(settings).renumbered(segmentation.on(rows)),
                        rows,
                        byShape ? Hold.FIRM : hold),
                random.split());
    }

    private Ranking ranking() {
        Ranking ranking = new Ranking(settings, signals(), random.split(), whole.workers());
        List<Series> unusual =
                Series.rows(sample.split().all()) < Series.rows(whole.split().all())
                        ? ranking.unusual(whole.split().all())
                        : List.of();
        if (unusual.isEmpty()) {
            return ranking;
        }
        sample = sample.on(sample.split().plus(unusual));
        return new Ranking(settings, signals(), random.split(), whole.workers());
    }

    private Signals signals() {
        return new Signals(
                sample.split().all(),
                whole.split().all(),
                whole.factory().scaling,
                whole.noiseFloors(),
                whole.workers());
    }

    /** Whether the user said what tells the modes apart, or how long they last. */
    private boolean hasHints() {
        return settings.modesBy() != ModesBy.AUTO || settings.dwell() > 1;
    }

    private List<Estimate> alternatives(Ranking ranking, int most) {
        List<Estimate> models = new ArrayList<>();
        for (Segmentation other : ranking.alternatives().stream().limit(most).toList()) {
            Segmented several = along(ranking, other, Hold.FIRM);
            Contest contest = new Contest(whole.workers(), Monitor.silent());
            contest.run(new SegmentationIntent(several, Evidence.CLEAR), several.all());
            finish(contest, List.of(several)).ifPresent(models::add);
        }
        return models;
    }

    /** A row of very many inputs is dear, and then a few dozen rows for each coefficient of one lag must do. */
    private static List<Series> affordable(FitContext whole) {
        List<Series> rows = Sample.representative(whole.split().all());
        int signals = whole.inputs() + whole.outputs();
        return Design.longestOrder(Integer.MAX_VALUE, whole.inputs() + 1) > 0 || whole.hasLabels()
                ? rows
                : Sample.of(
                        rows,
                        Math.max(
                                Sample.SMALL,
                                ROWS_PER_COEFFICIENT * whole.settings().modes() * 2 * signals));
    }
}
