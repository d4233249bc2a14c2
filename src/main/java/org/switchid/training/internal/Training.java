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
import org.switchid.training.Fit;
import org.switchid.training.Start;
import org.switchid.training.TrainingListener;
import org.switchid.training.TrainingSettings;

/** One fit from beginning to end, in scaled units. */
public final class Training {
    /** The iterations after which fresh starts begin from the leader's modes. */
    private static final int FIRST_GENERATION = 6;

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
        List<Run> runs = new ArrayList<>();
        for (int start = 0; start < settings.restarts(); start++) {
            int number = start;
            runs.add(start(
                    number,
                    guesses == null ? Alignment.AS_FOUND : guesses.alignment(number),
                    blueprint.random(random.split()),
                    () -> guesses == null ? List.of() : guesses.forStart(number)));
        }
        Tournament tournament = new Tournament(workers, listener);

        if (guesses == null
                || !guesses.isGuessing()
                || settings.restarts() < 2
                || settings.iterations() <= FIRST_GENERATION) {
            tournament.play(runs, settings.iterations(), 1);
            return Alignment.choose(runs);
        }
        tournament.play(runs, FIRST_GENERATION, 0.4);
        // The leader's modes are now better than any regression's, but its networks bear the marks of the wrong ones.
        return Alignment.choose(runs).flatMap(leader -> {
            runs.stream().filter(run -> run != leader).forEach(run -> run.end(Fit.Status.CANCELLED));
            List<Run> heirs = new ArrayList<>(List.of(leader));
            List<Series> paths = ModeOrder.decode(leader.model(), data);
            for (int heir = 0; 3 * heir < settings.restarts(); heir++) {
                heirs.add(start(runs.size() + heir, leader.family, blueprint.random(random.split()), () -> paths));
            }
            tournament.play(heirs, settings.iterations(), 1);
            return Tournament.best(heirs);
        });
    }

    private Run start(int number, int family, SwitchingModel model, Supplier<List<Series>> paths) {
        return new Run(
                number,
                family,
                () -> new EmLearner(settings, data, new Draft(model, settings.sharing()), paths.get(), workers),
                settings,
                Series.logSpread(data, scaling));
    }
}
