package org.switchid.training.internal.prediction;

import java.util.Arrays;
import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Intent;

/**
 * A fit for prediction means the modes of its best segmentation. A candidate may win if it finds them about as well as the
 * first regression along them, or if its own modes explain much more.
 */
final class SegmentationIntent implements Intent {
    /** The share of the rows by which a candidate may depart farther from the segmentation. */
    private static final double LEEWAY = 0.05;

    /** The same where every row is labelled, so that the segmentation is the truth. */
    private static final double LEEWAY_FROM_LABELS = 0.003;

    private final Segmented segmented;
    private final Evidence evidence;

    /** How much speaks for the segmentation. */
    enum Evidence {
        /** So much that one mode is no rival, or the user has vouched for the modes. */
        CLEAR,
        /** One mode wins if it is clearly better. */
        SOME,
        /** The modes must find their own. */
        NONE
    }

    SegmentationIntent(Segmented segmented, Evidence evidence) {
        this.segmented = segmented;
        this.evidence = evidence;
    }

    @Override
    public List<Candidate> admitted(List<Candidate> all) {
        List<Candidate> own = all.stream().filter(this::isOwn).toList();
        List<Candidate> single =
                all.stream().filter(one -> !segmented.owns(one)).toList();
        if (own.isEmpty()) {
            return single.isEmpty() ? all : single;
        }
        Target target = segmented.target;
        double leeway =
                target.labelledShare > 0.5 ? LEEWAY_FROM_LABELS : target.labelledShare > 0 ? LEEWAY / 4 : LEEWAY;
        double least = Math.max(
                fidelity(own.get(0)) - leeway,
                own.stream().mapToDouble(this::fidelity).max().orElseThrow() - 2 * LEEWAY);
        double toBeat = own.stream()
                .filter(one -> fidelity(one) >= least)
                .mapToDouble(one -> one.score().mean())
                .max()
                .orElseThrow();
        return all.stream()
                .filter(one -> !own.contains(one)
                        ? evidence != Evidence.CLEAR && single.contains(one)
                        : fidelity(one) >= least
                                || target.yieldsTo(
                                        target.decoded(one), (one.score().mean() - toBeat) * Series.rows(target.paths)))
                .toList();
    }

    /** Where one mode is a rival, a candidate that puts nearly every row in one of its modes has nothing to add to it. */
    private boolean isOwn(Candidate candidate) {
        return segmented.owns(candidate)
                && (evidence == Evidence.CLEAR
                        || Arrays.stream(TransitionCounts.rows(
                                                candidate.structure().modes(), segmented.target.decoded(candidate)))
                                        .filter(rows -> rows >= ModeOrder.FEWEST_ROWS)
                                        .count()
                                > 1);
    }

    private double fidelity(Candidate candidate) {
        return segmented.target.fidelityIfEarly(segmented.target.decoded(candidate));
    }

    @Override
    public boolean isMetBy(Candidate leader) {
        return segmented.owns(leader) ? fidelity(leader) > 1 - 2 * LEEWAY : evidence != Evidence.CLEAR;
    }

    /** Where the segmentation has no evidence, a candidate's modes may have gained some on the training rows, by Akaike's rule. */
    @Override
    public boolean favours(Candidate candidate, List<Candidate> all) {
        return segmented.owns(candidate)
                && (evidence != Evidence.NONE
                        || all.stream().allMatch(one -> segmented.owns(one) || akaike(candidate) > akaike(one)));
    }

    private static double akaike(Candidate candidate) {
        return candidate.best().logLikelihood() - candidate.parameters();
    }
}
