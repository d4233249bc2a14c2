package org.switchid.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Dataset;
import org.switchid.data.Piece;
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
    private final double logLikelihood;

    Evaluation(SwitchingModel model, Totals totals) {
        verdicts = new Verdicts(model);
        totals.runs.forEach((kind, tally) -> add(kind, tally, model.columns().outputs()));
        logLikelihood = failures.containsKey(Kind.PREDICTION) ? Double.NaN : totals.logLikelihood;
        rival("last value", totals.of(Totals.Other.LAST_OF_FITTED)).ifPresent(last -> compare(Kind.FITTED, last));
        modeAgreement(Kind.FITTED).ifPresent(any -> verdicts.modes(totals.of(Kind.FITTED).confusion));
        totals.of(Kind.PREDICTION).errors().ifPresent(errors -> {
            warnings.addAll(totals.warnings);
            Rival last = rival("last value", totals.of(Totals.Other.LAST_OF_PREDICTION))
                    .orElseThrow();
            compare(Kind.PREDICTION, last);
            Scores scored = scores(Kind.PREDICTION).orElseThrow();
            verdicts.prediction(scored, errors, last);
            verdicts.intervals(scored, coverage(Kind.PREDICTION));
        });
        judgeSimulations(totals);
    }

    /**
     * Scores a model. Where the recordings have known modes, it also compares the modes, and simulates along them. For that
     * run the labels are matched to the model's numbering through the decoded modes.
     *
     * @param warmup the first rows of each recording, which set a simulation's state and count in no error or mode score
     */
    public static Evaluation of(SwitchingModel model, Dataset data, int warmup) {
        Scorer scorer = new Scorer(model, warmup);
        data.recordings().forEach(one -> scorer.add(Piece.of(one), run -> {}));
        scorer.modeAgreement()
                .ifPresent(match ->
                        data.recordings().forEach(one -> scorer.addAlongLabels(Piece.of(one), match, run -> {})));
        return scorer.evaluation();
    }

    /** The same, and shows the observer the trajectories of each scored kind, one for each recording, to save running them again. */
    public static Evaluation of(SwitchingModel model, Dataset data, int warmup, Consumer<List<Trajectory>> observer) {
        List<Scored> first = each(model, data, warmup, (scorer, piece, seen) -> scorer.add(piece, seen));
        Scorer all = new Scorer(model, warmup);
        first.forEach(one -> all.merge(one.scorer()));
        List<Scored> second = all.modeAgreement()
                .map(match ->
                        each(model, data, warmup, (scorer, piece, seen) -> scorer.addAlongLabels(piece, match, seen)))
                .orElse(List.of());
        second.forEach(one -> all.merge(one.scorer()));
        Evaluation evaluation = all.evaluation();
        evaluation.scores.forEach(scored -> observer.accept(Stream.concat(first.stream(), second.stream())
                .flatMap(one -> one.runs().stream())
                .filter(run -> run.kind() == scored.kind())
                .toList()));
        return evaluation;
    }

    private record Scored(Scorer scorer, List<Trajectory> runs) {}

    private interface Pass {
        void score(Scorer scorer, Piece piece, Consumer<Trajectory> observer);
    }

    private static List<Scored> each(SwitchingModel model, Dataset data, int warmup, Pass pass) {
        return data.recordings().stream()
                .map(recording -> {
                    Scored one = new Scored(new Scorer(model, warmup), new ArrayList<>());
                    pass.score(one.scorer(), Piece.of(recording), one.runs()::add);
                    return one;
                })
                .toList();
    }

    private void add(Kind kind, Tally tally, List<String> outputs) {
        if (!tally.failure.isEmpty()) {
            failures.put(kind, tally.failure);
        }
        tally.errors().ifPresent(errors -> {
            scores.add(new Scores(
                    kind,
                    IntStream.range(0, outputs.size())
                            .mapToObj(o -> errors.get(o).scores(outputs.get(o)))
                            .toList()));
            coverages.put(kind, tally.coverage());
            if (kind != Kind.SIMULATION_MODES_GIVEN) {
                tally.confusion.agreement().ifPresent(agreement -> agreements.put(kind, agreement));
            }
        });
    }

    private static Optional<Rival> rival(String name, Tally tally) {
        return tally.errors().map(errors -> new Rival(name, errors));
    }

    private void compare(Kind kind, Rival rival) {
        scores(kind).ifPresent(scored -> baselines.put(kind, rival.beside(scored)));
    }

    private void judgeSimulations(Totals totals) {
        Optional<Rival> rival = rival(Rival.LINEAR, totals.of(Totals.Other.LINEAR))
                .or(() -> rival("training mean", totals.of(Totals.Other.MEAN)));
        rival.ifPresent(one -> {
            compare(Kind.SIMULATION, one);
            compare(Kind.SIMULATION_MODES_GIVEN, one);
        });
        totals.of(Kind.SIMULATION).errors().ifPresent(errors -> {
            Optional<List<Errors>> given =
                    totals.of(Kind.SIMULATION_MODES_GIVEN).errors();
            // A few labels tell a run too little of the switches.
            boolean labelled =
                    given.isPresent() && totals.of(Kind.FITTED).confusion.rows() > MOSTLY * totals.rows;
            // Only where the data have several modes, between which nothing but chance chooses in the model.
            Optional<List<Errors>> along = totals.decodedModes.cardinality() < 2
                    ? Optional.empty()
                    : labelled ? given : totals.of(Totals.Other.ALONG_DECODED).errors();
            Scores scored = scores(Kind.SIMULATION).orElseThrow();
            verdicts.simulation(scored, errors, rival, along, labelled ? "given" : "decoded");
            verdicts.intervals(scored, coverage(Kind.SIMULATION));
        });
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
     * For each output, the share of scored values inside the 95% intervals, from 0 to 1. A long recording is sampled: 2,000 values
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
