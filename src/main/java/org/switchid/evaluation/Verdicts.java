package org.switchid.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.inference.Kind;
import org.switchid.model.SwitchingModel;

/** Says in sentences where a model falls short of its baselines, and how to read its scores. */
final class Verdicts {
    /** A 95% interval that holds less than this share misses three times as often as it claims. */
    private static final double LOW_COVERAGE = 0.85;

    private static final int FEWEST_VALUES = 50;

    /** Switches explain a free run's error if knowing them leaves less than this share of its RMSE. */
    private static final double EXPLAINED = 0.7;

    private static final int MOST_NAMED = 3;

    final List<String> shortcomings = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    private final SwitchingModel model;

    Verdicts(SwitchingModel model) {
        this.model = model;
    }

    /** Judges a prediction against the last value. */
    void prediction(Scores scores, List<Errors> errors, Rival rival) {
        losses(scores, errors, rival, outputs(scores));
    }

    /**
     * Judges a free run, unless its error is that of random switches.
     *
     * @param alongModes the errors of a run that was told the modes, where those are random to the model
     * @param which the modes that it was told, in a word
     */
    void simulation(
            Scores scores,
            List<Errors> errors,
            Optional<Rival> rival,
            Optional<List<Errors>> alongModes,
            String which) {
        List<Integer> judged = new ArrayList<>(outputs(scores));
        alongModes.ifPresent(along -> {
            List<Integer> excused = judged.stream()
                    .filter(o -> along.get(o).rmse() < EXPLAINED * errors.get(o).rmse())
                    .filter(o -> rival.stream()
                            .allMatch(one ->
                                    along.get(o).rmse() < one.errors().get(o).rmse()))
                    .toList();
            judged.removeAll(excused);
            if (!excused.isEmpty()) {
                notes.add("the simulation score mostly shows that random switches cannot be foreseen. Along the "
                        + which + " modes the RMSE is "
                        + listed(
                                excused,
                                o -> String.format(
                                        Locale.ROOT,
                                        "%.4g instead of %.4g",
                                        along.get(o).rmse(),
                                        errors.get(o).rmse())));
            }
        });
        rival.ifPresent(one -> losses(scores, errors, one, judged));
        if (rival.filter(one -> one.name().equals(Rival.LINEAR)).isEmpty()) {
            notes.add("the simulation has no linear model beside it: " + Rival.whyNotLinear(model));
        }
    }

    private void losses(Scores scores, List<Errors> errors, Rival rival, List<Integer> judged) {
        List<Integer> lost = judged.stream()
                .filter(o -> errors.get(o).clearlyExceed(rival.errors().get(o)))
                .toList();
        if (!lost.isEmpty()) {
            shortcomings.add("the " + scores.kind().label() + " is worse than the " + rival.name() + ": its RMSE is "
                    + listed(
                            lost,
                            o -> String.format(
                                    Locale.ROOT,
                                    "%.4g against %.4g",
                                    errors.get(o).rmse(),
                                    rival.errors().get(o).rmse()))
                    + otherGoal(scores.kind()));
        }
    }

    /** Judges the 95% intervals by the share of each output's values that they hold. */
    void intervals(Scores scores, List<Double> coverage) {
        List<Integer> narrow = outputs(scores).stream()
                .filter(o -> scores.outputs().get(o).count() >= FEWEST_VALUES && coverage.get(o) < LOW_COVERAGE)
                .toList();
        if (!narrow.isEmpty()) {
            shortcomings.add("the " + scores.kind().label() + "'s 95% intervals are too narrow: they hold "
                    + listed(narrow, o -> String.format(Locale.ROOT, "%.0f%% of the values", 100 * coverage.get(o))));
        }
    }

    /** Judges the decoded modes against always guessing the commonest label. */
    void modes(Confusion confusion) {
        if (confusion.losesToGuessing()) {
            ModeAgreement agreement = confusion.agreement().orElseThrow();
            shortcomings.add(String.format(
                    Locale.ROOT,
                    "the modes match the labels worse than always guessing the commonest label: %.0f%% against %.0f%%",
                    100 * agreement.accuracy(),
                    100 * agreement.baseline()));
        }
    }

    /** The outputs that vary. Nothing beats the last value of a constant. */
    private static List<Integer> outputs(Scores scores) {
        return IntStream.range(0, scores.outputs().size())
                .filter(o -> scores.outputs().get(o).variance() > 0)
                .boxed()
                .toList();
    }

    private String listed(List<Integer> outputs, IntFunction<String> figures) {
        return outputs.stream()
                        .limit(MOST_NAMED)
                        .map(o -> figures.apply(o) + " for '"
                                + model.columns().outputs().get(o) + "'")
                        .collect(Collectors.joining(", "))
                + (outputs.size() > MOST_NAMED ? ", and likewise for " + (outputs.size() - MOST_NAMED) + " more" : "");
    }

    private String otherGoal(Kind kind) {
        return model.provenance()
                .map(origin -> origin.settings().get("goal"))
                .map(goal -> goal.toLowerCase(Locale.ROOT))
                .filter(goal -> goal.equals("prediction") != (kind == Kind.PREDICTION))
                .map(goal -> ". The model was trained for the goal '" + goal + "', not '" + kind.label() + "'")
                .orElse("");
    }
}
