package org.switchid.training.internal.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.switchid.data.Dataset;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.threads.Workers;

/** The number of modes with which a fit begins where the user named none. For every goal it comes from segmentations. */
public final class ModeProposal {
    private static final int MOST = 12;

    /** A mode needs about this many rows. */
    private static final int FEWEST_ROWS = 50;

    private ModeProposal() {}

    public static int of(TrainingSettings settings, Dataset data, Workers workers) {
        int most = Math.min(MOST, data.rows() / FEWEST_ROWS);
        if (most < 2) {
            return 1;
        }
        TrainingSettings.Builder search = TrainingSettings.builder()
                .modes(most)
                .modesBy(settings.modesBy())
                .dwell(settings.dwell())
                .outlierThreshold(settings.outlierThreshold())
                .seed(settings.seed())
                .offsets(settings.offsets());
        settings.feedthrough().ifPresent(search::feedthrough);
        settings.periods()
                .ifPresent(periods -> search.periods(
                        periods.stream().mapToDouble(Double::doubleValue).toArray()));
        EstimationProblem problem =
                new EstimationProblem(search.build(), List.of(), data, List.of(), Optional.empty(), Map.of(), 0);
        return new Training(problem, Preparation.of(problem), workers, (start, iteration, done) -> {}).modes();
    }
}
