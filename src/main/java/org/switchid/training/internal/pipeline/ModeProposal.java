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
        TrainingSettings search = TrainingSettings.builder()
                .modes(most)
                .modesBy(settings.modesBy())
                .dwell(settings.dwell())
                .outlierThreshold(settings.outlierThreshold())
                .seed(settings.seed())
                .build();
        return new Training(
                        new EstimationProblem(search, List.of(), data, List.of(), Optional.empty(), Map.of(), 0),
                        workers,
                        (start, iteration, done) -> {})
                .modes();
    }
}
