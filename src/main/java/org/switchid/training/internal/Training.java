package org.switchid.training.internal;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.training.Goal;
import org.switchid.training.TrainingListener;
import org.switchid.training.TrainingSettings;

/** One fit from beginning to end, in scaled units. */
public final class Training {
    private final Job job;

    /** Scales the data, and sets aside the rows that judge: the validation data if there is any. */
    public Training(
            TrainingSettings settings,
            Dataset dataset,
            List<Recording> validation,
            Workers workers,
            TrainingListener listener) {
        Scaling scaling = Scaling.standardising(dataset);
        List<Series> data = scaled(dataset.recordings(), scaling);
        Split split = validation.isEmpty()
                ? Split.of(data, settings.holdout())
                : new Split(data, data, scaled(validation, scaling));
        job = new Job(
                settings,
                new Blueprint(settings, dataset.columns(), scaling),
                split,
                workers,
                new Tournament(workers, listener));
    }

    private static List<Series> scaled(List<Recording> recordings, Scaling scaling) {
        return recordings.stream()
                .map(recording -> Series.of(recording, scaling))
                .toList();
    }

    /** The scaled data. */
    public List<Series> data() {
        return job.split().all();
    }

    /** The best model, if any start gave one. */
    public Optional<Outcome> run() {
        SplittableRandom random = new SplittableRandom(job.settings().seed());
        return job.settings().goal() == Goal.PREDICTION
                ? new PredictionTraining(job, random).run()
                : new FreeRunTraining(job, random).run();
    }
}
