package org.switchid.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

/** A model's scores on recordings, with the kinds kept apart, and each beside a baseline. */
public final class Evaluation {
    private static final double MOSTLY = 0.9;

    private final List<Scores> scores = new ArrayList<>();
    private final Map<Kind, ModeAgreement> agreements = new EnumMap<>(Kind.class);
    private final Map<Kind, String> failures = new EnumMap<>(Kind.class);
    private final List<String> warnings = new ArrayList<>();
    private final Map<Kind, Baseline> baselines = new EnumMap<>(Kind.class);
    private final Map<Kind, List<Double>> coverages = new EnumMap<>(Kind.class);
    private final Verdicts verdicts;
    private final Dataset data;
    private final int warmup;
    private final Consumer<List<Trajectory>> observer;
    private final double logLikelihood;

    private Evaluation(SwitchingModel model, Dataset data, int warmup, Consumer<List<Trajectory>> observer) {
        this.observer = observer;
        this.data = data;
        this.warmup = warmup;
        verdicts = new Verdicts(model);
        Inference inference = Inference.of(model);

        List<int[]> decoded = addFitted(inference);
        addPrediction(inference);
        logLikelihood = failures.containsKey(Kind.PREDICTION)
                ? Double.NaN
                : data.recordings().stream()
                        .mapToDouble(inference::logLikelihood)
                        .sum();
        addSimulations(inference, model, decoded);
    }

    /**
     * Scores a model. Where the recordings have known modes, it also compares the modes, and simulates along them. For that
     * run the labels are matched to the model's numbering through the decoded modes.
     *
     * @param warmup the first rows of each recording, which set a simulation's state and count in no error or mode score
     */
    public static Evaluation of(SwitchingModel model, Dataset data, int warmup) {
        return of(model, data, warmup, trajectories -> {});
    }

    /** The same, and shows the observer the trajectories of each scored kind, one for each recording, to save running them again. */
    public static Evaluation of(SwitchingModel model, Dataset data, int warmup, Consumer<List<Trajectory>> observer) {
        for (Recording recording : data.recordings()) {
            Checks.require(
                    warmup >= 0 && warmup < recording.rows(),
                    "warmup must lie from 0 to %d for %s, but is %d",
                    recording.rows() - 1,
                    recording.name(),
                    warmup);
        }
        return new Evaluation(model, data, warmup, observer);
    }

    /** Returns each recording's decoded modes, or nothing if the run diverged. */
    private List<int[]> addFitted(Inference inference) {
        Optional<List<Trajectory>> fitted = add(Kind.FITTED, inference::segment);
        fitted.ifPresent(runs -> compare(Kind.FITTED, Rival.lastValue(runs, data.recordings(), warmup)));
        List<int[]> decoded =
                fitted.orElse(List.of()).stream().map(Trajectory::modes).toList();
        modeAgreement(Kind.FITTED)
                .ifPresent(agreement -> verdicts.modes(
                        agreement, pooled(data.recordings().stream().map(Recording::modes)), pooled(decoded.stream())));
        return decoded;
    }

    private void addPrediction(Inference inference) {
        add(Kind.PREDICTION, inference::predict).ifPresent(runs -> {
            for (int i = 0; i < runs.size(); i++) {
                warnings.addAll(Phrases.outliers(data.recordings().get(i), runs.get(i)::outliers));
            }
            Rival last = Rival.lastValue(runs, data.recordings(), warmup);
            compare(Kind.PREDICTION, last);
            Scores scored = scores(Kind.PREDICTION).orElseThrow();
            verdicts.prediction(scored, errors(runs), last);
            verdicts.intervals(scored, coverage(Kind.PREDICTION));
        });
    }

    private void addSimulations(Inference inference, SwitchingModel model, List<int[]> decoded) {
        Optional<Rival> rival = Rival.ofFreeRuns(model, data.recordings(), warmup);
        Optional<List<Errors>> free = add(Kind.SIMULATION, recording -> inference.simulate(recording, warmup))
                .map(this::errors);
        Optional<List<Errors>> given = modeAgreement(Kind.FITTED)
                .flatMap(fitted ->
                        add(Kind.SIMULATION_MODES_GIVEN, recording -> alongLabels(inference, model, recording, fitted)))
                .map(this::errors);
        agreements.remove(Kind.SIMULATION_MODES_GIVEN);
        rival.ifPresent(one -> {
            compare(Kind.SIMULATION, one);
            compare(Kind.SIMULATION_MODES_GIVEN, one);
        });
        free.ifPresent(errors -> {
            // A few labels tell a run too little of the switches.
            boolean labelled = given.isPresent() && pooledLabelShare() > MOSTLY;
            Optional<List<Errors>> along = !switchesAtRandom(model, decoded)
                    ? Optional.empty()
                    : labelled ? given : alongDecoded(inference, decoded);
            Scores scored = scores(Kind.SIMULATION).orElseThrow();
            verdicts.simulation(scored, errors, rival, along, labelled ? "given" : "decoded");
            verdicts.intervals(scored, coverage(Kind.SIMULATION));
        });
    }

    private double pooledLabelShare() {
        return Arrays.stream(pooled(data.recordings().stream().map(Recording::modes)))
                .map(mode -> mode >= 0 ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** Whether the data has several modes, between which nothing but chance chooses in the model. */
    private static boolean switchesAtRandom(SwitchingModel model, List<int[]> decoded) {
        return model.transitions().gate().isEmpty()
                && decoded.stream().flatMapToInt(Arrays::stream).distinct().count() > 1;
    }

    /** Decoded modes have seen the outputs, so this run explains a score and is never shown as one. */
    private Optional<List<Errors>> alongDecoded(Inference inference, List<int[]> decoded) {
        try {
            return Optional.of(errors(IntStream.range(0, decoded.size())
                    .mapToObj(r -> inference.simulateAlongModes(
                            data.recordings().get(r).withModes(decoded.get(r)), warmup))
                    .toList()));
        } catch (DivergenceException e) {
            return Optional.empty();
        }
    }

    private List<Errors> errors(List<Trajectory> runs) {
        return IntStream.range(0, runs.get(0).columns().outputs().size())
                .mapToObj(o -> Errors.of(
                        data.recordings(), warmup, o, (r, row) -> runs.get(r).output(row, o)))
                .toList();
    }

    private void compare(Kind kind, Rival rival) {
        scores(kind).ifPresent(scored -> baselines.put(kind, rival.beside(scored)));
    }

    private Trajectory alongLabels(
            Inference inference, SwitchingModel model, Recording recording, ModeAgreement match) {
        int[] modes = Arrays.stream(match.toEstimatedNumbering(recording.modes()))
                .map(mode -> mode < model.modes().size() ? mode : Recording.UNKNOWN_MODE)
                .toArray();
        return inference.simulateAlongModes(recording.withModes(modes), warmup);
    }

    /** Scores one kind of run, and returns its trajectories unless one diverged. */
    private Optional<List<Trajectory>> add(Kind kind, Function<Recording, Trajectory> run) {
        List<Trajectory> trajectories = new ArrayList<>();
        for (Recording recording : data.recordings()) {
            try {
                trajectories.add(run.apply(recording));
            } catch (DivergenceException e) {
                failures.put(kind, recording.name() + ": " + e.getMessage());
                return Optional.empty();
            }
        }
        Scores scored = Scores.of(trajectories, data.recordings(), warmup);
        scores.add(scored);
        coverages.put(
                kind,
                IntStream.range(0, scored.outputs().size())
                        .mapToObj(o -> Coverage.of(
                                trajectories,
                                data.recordings(),
                                warmup,
                                o,
                                scored.outputs().get(o).count()))
                        .toList());
        ModeAgreement agreement = ModeAgreement.of(
                pooled(data.recordings().stream().map(Recording::modes)),
                pooled(trajectories.stream().map(Trajectory::modes)));
        if (agreement.rows() > 0) {
            agreements.put(kind, agreement);
        }
        observer.accept(List.copyOf(trajectories));
        return Optional.of(trajectories);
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

    /**
     * What a simple rule scores on the same values. One step ahead it is the last measured value. For a simulation it is a
     * linear model that was fitted on the training data and gets the same warm-up, or else the training mean. The simulation
     * of a model built by hand has none, and {@link #notes} say so.
     */
    public Optional<Baseline> baseline(Kind kind) {
        return Optional.ofNullable(baselines.get(kind));
    }

    /**
     * For each output, the share of scored values inside the 95% intervals, from 0 to 1. Long data is sampled: 2,000 values
     * of an output, and down to 500 where there are many outputs. The list is empty for a kind that has no scores.
     */
    public List<Double> coverage(Kind kind) {
        return coverages.getOrDefault(kind, List.of());
    }

    /** Where the model loses to a baseline by more than noise, or its intervals hold far too few values, in sentences. */
    public List<String> shortcomings() {
        return List.copyOf(verdicts.shortcomings);
    }

    /** How to read the scores, in sentences: that a simulation's error is that of random switches, or why it has no linear baseline. */
    public List<String> notes() {
        return List.copyOf(verdicts.notes);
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
