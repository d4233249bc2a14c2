package org.switchid.training.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.training.internal.em.OffsetStep;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.structure.ModelStructure;

/**
 * Proposes one linear system whose modes differ in their constant terms alone. It explains the rows as well whether a switch is
 * said to act at once, or to have begun earlier and come through the states. A plant has no reason to hide a direct path, so
 * of equally good starts the earliest wins.
 */
record SharedDynamics(Segmented segmented) implements Proposer {
    /** Switches are moved by up to so many rows at first, and as many again in the winner. */
    static final int MOST_ROWS_EARLIER = 3;

    /** The log-density of a row that each row earlier may cost. */
    private static final double EARLIER = 0.005;

    @Override
    public void propose(Contest contest) {
        Regressions regressions = segmented.regressions;
        if (segmented.context.settings().modes() == 1
                || !regressions.isPossible()
                || !regressions.showsMemory()
                || !regressions.suitsOffsets()) {
            return;
        }
        int outputs = segmented.context.outputs();
        List<Candidate> starts = new ArrayList<>();
        for (int states : LinearStates.orders(segmented.context, 1)) {
            int earliest = segmented.canMove() ? Math.min(MOST_ROWS_EARLIER, (states + outputs - 1) / outputs) : 0;
            for (int rows = 0; rows <= earliest; rows++) {
                starts.add(candidate(states, segmented.target.paths, rows, rows));
            }
        }
        Optional<Candidate> best =
                contest.race(starts, Segmented.TRIAL, Math.max(Contest.FINALISTS, starts.size() / 4));
        // EM has sharpened the winner's switches, so they may now bear a further move.
        for (int moves = 1;
                moves <= MOST_ROWS_EARLIER
                        && segmented.canMove()
                        && best.isPresent()
                        && best.equals(segmented.leader(contest));
                moves++) {
            Candidate before = best.get();
            Candidate next = candidate(
                    before.structure().states(), segmented.target.decoded(before), 1, MOST_ROWS_EARLIER + moves);
            best = contest.race(List.of(next, before), Segmented.TRIAL).filter(next::equals);
        }
    }

    /** Unless the switches stay, the modes act through the state alone. */
    private Candidate candidate(int states, List<Series> from, int rowsEarlier, int rank) {
        List<Series> paths = segmented.earlier(from, rowsEarlier);
        FitContext sized =
                segmented.context.of(segmented.context.structure().affine().as(ModelStructure.Form.SHARED, states));
        // Rows that allow no subspace fit end this start, as a divergence would.
        return segmented.candidate(
                sized,
                "subspace",
                () -> OffsetStep.start(sized, segmented.training(paths), rowsEarlier == 0)
                        .orElseThrow(() -> new DivergenceException(0)),
                paths,
                rank * EARLIER);
    }
}
