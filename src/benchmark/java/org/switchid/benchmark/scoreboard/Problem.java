package org.switchid.benchmark.scoreboard;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.switchid.data.Dataset;
import org.switchid.inference.Inference;
import org.switchid.training.TrainingSettings;

/**
 * One fit, and the figures that its model gives.
 *
 * @param name unique in its half
 * @param effort how often it is fitted
 * @param task reads or draws the data, when its turn comes
 */
record Problem(String name, Effort effort, Supplier<Task> task) {
    enum Effort {
        /** With every seed, and in the quick form with one. */
        SEEDS,
        /** With every seed, and not in the quick form. */
        LONG,
        /** Once: it is one of many draws or files of its kind. */
        ONCE,
        /** The same, and not in the quick form. */
        ONCE_LONG
    }

    record Task(TrainingSettings.Builder settings, Dataset train, List<Figure> figures) {
        Task(TrainingSettings.Builder settings, Dataset train, Figure... figures) {
            this(settings, train, List.of(figures));
        }
    }

    /** @param baseline the same figure of the simplest rival; NaN if there is none */
    record Figure(Group group, double baseline, ToDoubleFunction<Inference> value) {}
}
