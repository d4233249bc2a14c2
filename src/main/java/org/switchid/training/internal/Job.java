package org.switchid.training.internal;

import java.util.Arrays;
import java.util.function.Supplier;
import org.switchid.data.internal.Series;
import org.switchid.training.TrainingSettings;

/**
 * What all parts of one fit share.
 *
 * @param settings what to learn and how
 * @param blueprint makes untrained models
 * @param split the scaled data
 * @param workers the threads, and the cancellation
 * @param tournament runs starts, and reports their progress
 */
record Job(TrainingSettings settings, Blueprint blueprint, Split split, Workers workers, Tournament tournament) {
    /** The same with other settings of the same network sizes. */
    Job with(TrainingSettings other) {
        return new Job(other, blueprint.with(other), split, workers, tournament);
    }

    Job on(Split other) {
        return new Job(settings, blueprint, other, workers, tournament);
    }

    /** The same, with starts that no listener hears of. */
    Job unobserved() {
        return new Job(
                settings,
                blueprint,
                split,
                workers,
                new Tournament(workers, (start, iteration, done) -> {}, run -> {}));
    }

    /** The same for one mode, whatever modes the rows are known to have. */
    Job single() {
        return with(settings.toBuilder().modes(1).build()).on(split.map(data -> Series.inMode(data, 0)));
    }

    boolean hasLabels() {
        return split.all().stream()
                .anyMatch(series -> Arrays.stream(series.known).anyMatch(mode -> mode >= 0));
    }

    Run start(int family, Supplier<Learner> learner) {
        return new Run(
                tournament.nextNumber(),
                family,
                learner,
                settings,
                Series.logSpread(split.training(), blueprint.scaling));
    }
}
