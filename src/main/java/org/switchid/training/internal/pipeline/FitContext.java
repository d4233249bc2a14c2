package org.switchid.training.internal.pipeline;

import java.util.Arrays;
import java.util.function.Supplier;
import org.switchid.data.internal.Series;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.multistart.Learner;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.sampling.Split;

/**
 * What all parts of one fit share.
 *
 * @param settings what to learn and how
 * @param factory makes untrained models
 * @param split the scaled data
 * @param workers the threads, and the cancellation
 * @param halving runs starts, and reports their progress
 */
record FitContext(
        TrainingSettings settings, ModelFactory factory, Split split, Workers workers, SuccessiveHalving halving) {
    /** The same with other settings of the same network sizes. */
    FitContext with(TrainingSettings other) {
        return new FitContext(other, factory.with(other), split, workers, halving);
    }

    FitContext on(Split other) {
        return new FitContext(settings, factory, other, workers, halving);
    }

    /** The same, with starts that no listener hears of. */
    FitContext unobserved() {
        return new FitContext(
                settings,
                factory,
                split,
                workers,
                new SuccessiveHalving(workers, (start, iteration, done) -> {}, run -> {}));
    }

    /** The same for one mode, whatever modes the rows are known to have. */
    FitContext single() {
        return with(settings.toBuilder().modes(1).build()).on(split.map(data -> Series.inMode(data, 0)));
    }

    boolean hasLabels() {
        return split.all().stream()
                .anyMatch(series -> Arrays.stream(series.known).anyMatch(mode -> mode >= 0));
    }

    Restart start(int family, Supplier<Learner> learner) {
        return new Restart(
                halving.nextNumber(), family, learner, settings, Series.logSpread(split.training(), factory.scaling));
    }
}
