package org.switchid.training.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.switchid.data.Dataset;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Start;
import org.switchid.training.TrainingListener;
import org.switchid.training.TrainingSettings;

/** One fit from beginning to end, in scaled units. */
public final class Training {
    private final TrainingSettings settings;
    private final Dataset dataset;
    private final Scaling scaling;
    private final List<Series> data;
    private final Workers workers;
    private final TrainingListener listener;

    /** Scales the data. */
    public Training(TrainingSettings settings, Dataset dataset, Workers workers, TrainingListener listener) {
        this.settings = settings;
        this.dataset = dataset;
        this.workers = workers;
        this.listener = listener;
        scaling = Scaling.standardising(dataset);
        data = dataset.recordings().stream()
                .map(recording -> Series.of(recording, scaling))
                .toList();
    }

    /** The scaled data. */
    public List<Series> data() {
        return data;
    }

    /** The best start, if any gave a model. */
    public Optional<Run> run() {
        SplittableRandom random = new SplittableRandom(settings.seed());
        Segmentations guesses = settings.start() == Start.RANDOM
                ? null
                : new Segmentations(data, settings.modes(), random.split(), workers);
        Blueprint blueprint = new Blueprint(settings, dataset.columns(), scaling);
        double logSpread = Series.logSpread(data, scaling);
        List<Run> runs = new ArrayList<>();
        for (int start = 0; start < settings.restarts(); start++) {
            int number = start;
            SwitchingModel model = blueprint.random(random.split());
            Supplier<Learner> learner = () -> new EmLearner(
                    settings,
                    data,
                    new Draft(model, settings.sharing()),
                    guesses == null ? List.of() : guesses.forStart(number),
                    workers);
            runs.add(new Run(
                    number,
                    guesses == null ? Alignment.AS_FOUND : guesses.alignment(number),
                    learner,
                    settings,
                    logSpread));
        }
        new Tournament(workers, listener, settings.iterations()).play(runs);
        return Alignment.choose(runs);
    }
}
