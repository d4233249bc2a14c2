package org.switchid.training;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.inference.SwitchingFilter;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.BatteryCell;

/**
 * A sensor of one mode for a new cell, run on one that ages. The true charge is given in the first 1,000 of every 2,000 rows,
 * and the error is taken on the others. The test and the benchmark share this.
 */
public final class AgeingTrial {
    private final Recording training;
    private final Recording ageing;
    private final SwitchingModel model;

    public AgeingTrial(TrainingSettings.Builder settings, int trainingRows, int ageingRows) {
        long seed = settings.build().seed();
        training = BatteryCell.record(trainingRows, seed).withoutModes();
        ageing = BatteryCell.ageing(ageingRows, 1000 + seed, 0.3);
        model = new EmTrainer(settings.modes(1).goal(Goal.SENSOR).build())
                .fit(training)
                .model();
    }

    /** The mean absolute error in each third of the run, in percent of the charge. */
    public double[] frozen() {
        SwitchingFilter filter = Inference.of(model).filter();
        return errors(filter::update, () -> filter.output(0));
    }

    /** The same for a filter that adapts. */
    public double[] adapting(double memory) {
        AdaptiveFilter filter = new AdaptiveFilter(model, training, memory);
        return errors(filter::update, () -> filter.output(0));
    }

    private double[] errors(BiConsumer<double[], double[]> update, DoubleSupplier estimate) {
        List<DoubleSummaryStatistics> thirds =
                Stream.generate(DoubleSummaryStatistics::new).limit(3).toList();
        for (int t = 0; t < ageing.rows(); t++) {
            boolean given = t % 2000 < 1000;
            update.accept(ageing.inputs(t), given ? ageing.outputs(t) : new double[] {Double.NaN});
            if (!given) {
                thirds.get(3 * t / ageing.rows()).accept(100 * Math.abs(estimate.getAsDouble() - ageing.output(t, 0)));
            }
        }
        return thirds.stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
    }
}
