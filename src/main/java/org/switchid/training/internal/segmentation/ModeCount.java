package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.switchid.training.ModesBy;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.threads.Workers;

/** Proposes a number of modes. Whether one mode does as well is left to held-out rows. */
public final class ModeCount {
    /** Each further mode must raise the merit by this factor. */
    private static final double WORTHWHILE = 1.04;

    private ModeCount() {}

    /** Up to the settings' number: that of the waveforms if those are what is meant, and else the fewest that no more improve on. */
    public static int of(TrainingSettings settings, Signals signals, SplittableRandom random, Workers workers) {
        int shapes = settings.modesBy() == ModesBy.AUTO || settings.modesBy() == ModesBy.SHAPE
                ? signals.recurrence().modes(settings.modes())
                : 1;
        if (settings.modesBy() == ModesBy.SHAPE) {
            return shapes;
        }
        IntFunction<Ranking> ranked =
                modes -> new Ranking(settings.toBuilder().modes(modes).build(), signals, random.split(), workers);
        if (shapes > 1 && ranked.apply(shapes).isWonByShape()) {
            return shapes;
        }
        int chosen = 2;
        Segmentation leader = ranked.apply(chosen).byMerit();
        // The search may miss at one number, and succeed at the next.
        for (int modes = chosen + 1; modes <= Math.min(settings.modes(), chosen + 2); modes++) {
            Segmentation next = ranked.apply(modes).byMerit();
            int used = (int) Arrays.stream(next.path()).distinct().count();
            if (improves(next, Math.max(1, used - chosen), leader)) {
                leader = next;
                chosen = Math.max(chosen, used);
            }
        }
        return chosen;
    }

    /** A path that is worth far more may follow something else than the leader does, so their evidence cannot be compared. */
    private static boolean improves(Segmentation next, int furtherModes, Segmentation leader) {
        boolean evident = next.gain() > leader.gain() + furtherModes * Ranking.CLEAR_GAIN;
        return next.gain() > Ranking.CLEAR_GAIN
                && worth(next) > Math.pow(WORTHWHILE, evident ? furtherModes : 4) * worth(leader);
    }

    /** Switches weigh more than in the merit, since a spare mode likes to take the first rows of every stay. */
    private static double worth(Segmentation segmentation) {
        return segmentation.merit() / Math.cbrt(Paths.stays(segmentation.path()).count() + Views.SPARE_SWITCHES);
    }
}
