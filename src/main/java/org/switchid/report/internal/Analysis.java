package org.switchid.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Segment;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Residuals;
import org.switchid.inference.Alarms;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.Event;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.model.Provenance;
import org.switchid.model.SwitchingModel;
import org.switchid.report.internal.explorer.Traces;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** What a report knows of a model on data. Each kind of run is made once, for the scores and the pictures alike. */
public final class Analysis {
    private static final int MOST_RESIDUALS = 12;

    final SwitchingModel model;
    final Dataset data;
    final int warmup;
    final List<String> readingWarnings;
    final Goal goal;
    final Evaluation evaluation;
    final Traces traces;
    /** Whether these are the rows that the model was trained on. */
    final boolean trained;
    /** Of the first outputs; none if the fitted run diverged. */
    final List<Residuals> residuals = new ArrayList<>();
    /** The decoded stretches of each recording. */
    final List<List<Segment>> stretches = new ArrayList<>();
    /** The rows that raise an alarm, unless the model has no threshold or diverges. */
    final OptionalLong alarms;

    /** What happened in each recording; no recordings where there are no {@link #alarms}. */
    final List<List<Event>> events = new ArrayList<>();

    /** Runs the model. The warnings are those of reading the data. */
    public Analysis(SwitchingModel model, Dataset data, int warmup, List<String> readingWarnings) {
        this.readingWarnings = List.copyOf(readingWarnings);
        this.model = model;
        this.data = data;
        this.warmup = warmup;
        goal = TrainingSettings.of(model).build().goal();
        traces = new Traces(model, data);
        evaluation = Evaluation.of(model, data, warmup, this::observe);
        alarms = findAlarms();
        // A model that was trained blind may be scored against the labels of its own rows.
        trained = model.provenance()
                .map(Provenance::dataHash)
                .filter(hash -> hash.equals(data.hash())
                        || (data.hasModes()
                                && hash.equals(new Dataset(data.recordings().stream()
                                                .map(Recording::withoutModes)
                                                .toList())
                                        .hash())))
                .isPresent();
    }

    /** The kind of run that the model was trained for. */
    Kind purpose() {
        return goal == Goal.PREDICTION ? Kind.PREDICTION : Kind.SIMULATION;
    }

    private void observe(List<Trajectory> trajectories) {
        traces.add(trajectories);
        if (trajectories.get(0).kind() == Kind.FITTED) {
            trajectories.forEach(one -> stretches.add(one.segments()));
            IntStream.range(0, Math.min(MOST_RESIDUALS, data.columns().outputs().size()))
                    .forEach(output -> residuals.add(Residuals.of(trajectories, data.recordings(), output)));
        }
    }

    private OptionalLong findAlarms() {
        if (NoveltyScale.saved(model).isEmpty()) {
            return OptionalLong.empty();
        }
        try {
            List<Alarms> all =
                    data.recordings().stream().map(Inference.of(model)::alarms).toList();
            traces.addAlarms(all);
            all.forEach(one -> events.add(one.events()));
            return OptionalLong.of(all.stream()
                    .mapToLong(one ->
                            IntStream.range(0, one.rows()).filter(one::isAlarm).count())
                    .sum());
        } catch (DivergenceException e) {
            // The same filter makes the prediction, whose failure the page reports.
            return OptionalLong.empty();
        }
    }
}
