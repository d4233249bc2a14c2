package org.switchid.training.internal.pipeline;

import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.internal.ModeStatistics;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.scoring.FilteredStates;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.scoring.NoveltyCalibration;

/** Measures what alarms, descriptions and adaptation need to know of the training data. */
final class TrainingStatistics {
    private TrainingStatistics() {}

    /** The model with its {@link SwitchingModel#statistics}, as far as it can be run on the data. The paths are the data with every row's mode. */
    static SwitchingModel on(SwitchingModel bare, List<Series> data, List<Series> paths, List<Fold> folds) {
        SwitchingModel model = ModeStatistics.on(bare, paths);
        try {
            model = NoveltyCalibration.of(model, data, folds);
            model = Statistics.with(
                    model, FilteredStates.MOVES, FilteredStates.moves(Dynamics.of(model), Sample.heads(data)));
        } catch (DivergenceException e) {
            // Whatever reads a statistic can do without it.
        }
        return model;
    }
}
