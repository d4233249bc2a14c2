package org.switchid.training.internal.pipeline;

import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.internal.ModeStatistics;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModelError;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.scoring.FilteredStates;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.scoring.ModelErrors;
import org.switchid.training.internal.scoring.NoveltyCalibration;

/** Measures what alarms, descriptions and adaptation need to know of the training data. */
final class TrainingStatistics {
    private TrainingStatistics() {}

    /** The model with its {@link SwitchingModel#statistics}, as far as it can be run on the data. The paths are the data with every row's mode. */
    static SwitchingModel on(SwitchingModel bare, List<Series> data, List<Series> paths, List<Fold> folds, Goal goal) {
        SwitchingModel model = BaselineTraining.on(ModeStatistics.on(bare, paths), data, goal);
        try {
            model = Statistics.with(model, ModelError.BENDS, ModelErrors.bends(model, Sample.heads(data)));
            // A free-run goal's noise is set from held-out errors already.
            double[] optimism = ModelErrors.optimism(
                    goal == Goal.PREDICTION ? folds : List.of(),
                    model.columns().outputs().size());
            model = Statistics.with(model, ModelError.OPTIMISM, optimism);
            model = NoveltyCalibration.of(
                    model,
                    data,
                    folds.stream()
                            .map(fold -> new Fold(
                                    Statistics.with(fold.model(), ModelError.OPTIMISM, optimism),
                                    fold.seen(),
                                    fold.unseen()))
                            .toList());
            model = Statistics.with(
                    model,
                    FilteredStates.MOVES,
                    FilteredStates.moves(
                            Dynamics.pruned(model),
                            Sample.heads(model.transitions().isBlended() ? data : paths)));
        } catch (DivergenceException e) {
            // Whatever reads a statistic can do without it.
        }
        return model;
    }
}
