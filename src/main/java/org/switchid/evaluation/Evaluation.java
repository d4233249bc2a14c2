package org.switchid.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;

/** A model's scores on recordings, with the kinds kept apart. */
public final class Evaluation {
    private final List<Scores> scores = new ArrayList<>();
    private final Map<Kind, ModeAgreement> agreements = new EnumMap<>(Kind.class);
    private final Map<Kind, String> failures = new EnumMap<>(Kind.class);
    private final List<String> warnings = new ArrayList<>();
    private final Dataset data;
    private final int warmup;
    private final double logLikelihood;

    private Evaluation(SwitchingModel model, Dataset data, int warmup) {
        this.data = data;
        this.warmup = warmup;
        Inference inference = Inference.of(model);

        add(Kind.FITTED, inference::segment);
        add(Kind.PREDICTION, inference::predict);
        logLikelihood = failures.containsKey(Kind.PREDICTION)
                ? Double.NaN
                : data.recordings().stream()
                        .mapToDouble(inference::logLikelihood)
                        .sum();
        add(Kind.SIMULATION, recording -> inference.simulate(recording, warmup));
        ModeAgreement fitted = agreements.get(Kind.FITTED);
        if (fitted != null) {
            add(Kind.SIMULATION_MODES_GIVEN, recording -> alongLabels(inference, model, recording, fitted));
            agreements.remove(Kind.SIMULATION_MODES_GIVEN);
        }
    }

    /**
     * Scores a model. Where the recordings have known modes, it also compares the modes, and simulates along them. For that
     * run the labels are matched to the model's numbering through the decoded modes.
     *
     * @param warmup the first rows of each recording, which set a simulation's state and count in no error or mode score
     */
    public static Evaluation of(SwitchingModel model, Dataset data, int warmup) {
        for (Recording recording : data.recordings()) {
            Checks.require(
                    warmup >= 0 && warmup < recording.rows(),
                    "warmup must lie from 0 to %d for %s, but is %d",
                    recording.rows() - 1,
                    recording.name(),
                    warmup);
        }
        return new Evaluation(model, data, warmup);
    }

    private Trajectory alongLabels(
            Inference inference, SwitchingModel model, Recording recording, ModeAgreement match) {
        int[] modes = Arrays.stream(match.toEstimatedNumbering(recording.modes()))
                .map(mode -> mode < model.modes().size() ? mode : Recording.UNKNOWN_MODE)
                .toArray();
        return inference.simulateAlongModes(recording.withModes(modes), warmup);
    }

    private void add(Kind kind, Function<Recording, Trajectory> run) {
        List<Trajectory> trajectories = new ArrayList<>();
        for (Recording recording : data.recordings()) {
            try {
                trajectories.add(run.apply(recording));
            } catch (DivergenceException e) {
                failures.put(kind, recording.name() + ": " + e.getMessage());
                return;
            }
        }
        for (int i = 0; kind == Kind.PREDICTION && i < trajectories.size(); i++) {
            warnings.addAll(Phrases.outliers(data.recordings().get(i), trajectories.get(i)::outliers));
        }
        scores.add(Scores.of(trajectories, data.recordings(), warmup));
        ModeAgreement agreement = ModeAgreement.of(
                pooled(data.recordings().stream().map(Recording::modes)),
                pooled(trajectories.stream().map(Trajectory::modes)));
        if (agreement.rows() > 0) {
            agreements.put(kind, agreement);
        }
    }

    private int[] pooled(Stream<int[]> modes) {
        return modes.flatMapToInt(path -> Arrays.stream(path).skip(warmup)).toArray();
    }

    /** The scores of every kind that could be computed, in the order of {@link Kind}. */
    public List<Scores> scores() {
        return List.copyOf(scores);
    }

    /** The scores of one kind, unless that run diverged or needs known modes that the data lack. */
    public Optional<Scores> scores(Kind kind) {
        return scores.stream().filter(one -> one.kind() == kind).findFirst();
    }

    /** How the modes of one kind of run match the known ones, if any are known after the warm-up. */
    public Optional<ModeAgreement> modeAgreement(Kind kind) {
        return Optional.ofNullable(agreements.get(kind));
    }

    /** The outputs that the prediction passed over as outliers, in sentences. They count in every score. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** For each kind of run that diverged, where it did. */
    public Map<Kind, String> failures() {
        return Collections.unmodifiableMap(failures);
    }

    /** The log-density of all measured outputs in the user's units, each given the rows before it; NaN if the prediction diverged. */
    public double logLikelihood() {
        return logLikelihood;
    }

    @Override
    public String toString() {
        return scores.stream().map(Scores::toString).collect(Collectors.joining("\n"));
    }
}
