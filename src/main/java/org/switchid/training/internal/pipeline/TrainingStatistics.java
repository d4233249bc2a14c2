package org.switchid.training.internal.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.internal.ModeStatistics;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModelError;
import org.switchid.inference.internal.OutlierRule;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.scoring.FilteredStates;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.scoring.ModelErrors;
import org.switchid.training.internal.scoring.NoveltyCalibration;
import org.switchid.training.internal.threads.Workers;

/** Measures what alarms, descriptions and adaptation need to know of the training data. */
final class TrainingStatistics {
    private TrainingStatistics() {}

    /** The model with its {@link SwitchingModel#statistics}, as far as it can be run on the data. The paths are the data with every row's mode. */
    static SwitchingModel on(
            SwitchingModel bare, List<Series> data, List<Series> paths, List<Fold> folds, Goal goal, Workers workers) {
        List<Supplier<SwitchingModel>> halves = List.of(
                () -> withMoves(BaselineTraining.on(ModeStatistics.on(bare, paths), data, goal), data, paths),
                () -> withErrors(bare, data, folds, goal));
        Map<String, List<Double>> all = new HashMap<>();
        workers.share(halves, Supplier::get).forEach(half -> all.putAll(half.statistics()));
        all.put(OutlierRule.WILD_BURST, List.of((double) OutlierRule.LONGEST_WILD_BURST));
        return bare.toBuilder().statistics(all).build();
    }

    private static SwitchingModel withMoves(SwitchingModel model, List<Series> data, List<Series> paths) {
        try {
            List<Series> rows = Sample.heads(model.transitions().isBlended() ? data : paths);
            return Statistics.with(model, FilteredStates.MOVES, FilteredStates.moves(Dynamics.pruned(model), rows));
        } catch (DivergenceException e) {
            return model;
        }
    }

    private static SwitchingModel withErrors(SwitchingModel bare, List<Series> data, List<Fold> folds, Goal goal) {
        SwitchingModel model = bare;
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
        } catch (DivergenceException e) {
            // Whatever reads a statistic can do without it.
        }
        return model;
    }
}
