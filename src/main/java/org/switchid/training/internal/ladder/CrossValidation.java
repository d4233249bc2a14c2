package org.switchid.training.internal.ladder;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.em.MStep;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.segmentation.Paths;

/** Fits a finished model again without each quarter of its rows in turn. Unbroken quarters show what a drift does to it. */
final class CrossValidation {
    private static final int FOLDS = 4;

    /** The rows before a quarter on which a filter settles. */
    private static final int LEAD_IN = 15;

    /** The EKF goes on from weights that have seen the quarter. M-steps over about this many rows outweigh that start. */
    private static final int ROWS_TO_FORGET = 1500;

    private static final int MOST_STEPS = 5;

    private CrossValidation() {}

    /** The folds that gave a model. */
    static List<Fold> folds(SwitchingModel model, MStep step, List<Series> paths, Workers workers) {
        return workers.map(IntStream.range(0, FOLDS).boxed().toList(), fold -> fold(model, step, paths, fold)).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Fold> fold(SwitchingModel model, MStep step, List<Series> paths, int fold) {
        int[] modes = Paths.of(paths);
        int from = (int) ((long) modes.length * fold / FOLDS);
        int to = (int) ((long) modes.length * (fold + 1) / FOLDS);
        List<Series> seen = new ArrayList<>();
        List<Series> unseen = new ArrayList<>();
        boolean[] alone = areAlone(modes, from, to, model.modes().size());
        int first = 0;
        for (Series series : paths) {
            int offset = first;
            IntPredicate leftOut = t -> offset + t >= from && offset + t < to && !alone[series.known[t]];
            for (int start = 0, end = 1; end <= series.rows(); end++) {
                if (end == series.rows() || leftOut.test(end) != leftOut.test(start)) {
                    if (leftOut.test(start)) {
                        unseen.add(series.slice(Math.max(0, start - LEAD_IN), end));
                    } else {
                        seen.add(series.slice(start, end));
                    }
                    start = end;
                }
            }
            first += series.rows();
        }
        try {
            MStep refit = step.from(model);
            for (int steps = 1; steps < MOST_STEPS && steps * Series.rows(seen) < ROWS_TO_FORGET; steps++) {
                refit.maximise(seen);
            }
            return Optional.of(new Fold(refit.maximise(seen), seen, unseen));
        } catch (DivergenceException | CancellationException e) {
            return Optional.empty();
        }
    }

    /** For each mode, whether most of its rows lie here, so that the other rows could not teach it. */
    private static boolean[] areAlone(int[] modes, int from, int to, int count) {
        int[] excess = new int[count];
        for (int t = 0; t < modes.length; t++) {
            excess[modes[t]] += t >= from && t < to ? 1 : -3;
        }
        boolean[] alone = new boolean[count];
        IntStream.range(0, count).forEach(mode -> alone[mode] = excess[mode] > 0);
        return alone;
    }
}
