package org.switchid.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.evaluation.Evaluation;
import org.switchid.inference.Alarms;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.training.Fit;
import org.switchid.training.Goal;

/** The top of the report: the verdict, what it rests on, and what to try next. */
final class VerdictSection {
    private static final int MOST_WARNINGS = 20;
    private static final int OPEN_WARNINGS = 3;

    private static final int SHORT_STAY = 5;

    private final Analysis analysis;
    private final @Nullable Fit fit;
    private final Refit refit;
    private final Verdict verdict;
    private final int modes;

    VerdictSection(Analysis analysis, @Nullable Fit fit, Refit refit) {
        this.analysis = analysis;
        this.fit = fit;
        this.refit = refit;
        verdict = Verdict.of(analysis);
        modes = analysis.model.modes().size();
    }

    /** The warnings are those of the training. */
    void write(Page page, List<String> warnings) {
        page.within("div", "verdict " + verdict.grade().name().toLowerCase(Locale.ROOT), () -> {
            page.within("p", "headline", () -> {
                page.element(
                        "strong", "grade", verdict.grade().label + (analysis.trained ? " on its training rows" : ""));
                page.element("span", "", verdict.headline() + ".");
            });
            page.within("div", "columns", () -> {
                page.within("div", "", () -> {
                    page.element("h3", "", "Why");
                    page.within(
                            "ul",
                            "",
                            () -> List.of(verdict.evidence(), modesFinding(), rowsFinding())
                                    .forEach(text -> page.element("li", "", text)));
                });
                page.within("div", "", () -> {
                    page.element("h3", "", "What to try next");
                    page.within("ol", "", () -> advice().forEach(page::advice));
                });
            });
        });
        warn(page, warnings);
    }

    private String rowsFinding() {
        if (analysis.trained) {
            return "This is the training data, so the scores flatter the model"
                    + (analysis.data.hasModes() ? ", as does the match with any labels that trained it." : ".");
        }
        return analysis.model.provenance().isPresent()
                ? "The model was trained on another data set. The test is fair if the two share no rows."
                : "The model keeps no record of its training data.";
    }

    private String modesFinding() {
        if (modes == 1) {
            return "The model has one mode, so it finds no switches.";
        }
        return analysis.evaluation
                .modeAgreement(Kind.FITTED)
                .map(match -> "The decoded modes match " + Page.percent(match.accuracy()) + " of "
                        + Page.count(match.rows(), "labelled row")
                        + " under the best renaming. Guessing the commonest label gets "
                        + Page.percent(match.baseline()) + ".")
                .orElse("No labels check the modes. A small error does not show that they are the ones you mean.");
    }

    private List<String> advice() {
        List<String> advice = new ArrayList<>();
        long alarms = analysis.alarms.orElse(0);
        if (verdict.grade() == Verdict.Grade.CHANGED) {
            return List.of(
                    "Look at the events above, in the chart and at the machine.",
                    "If they are a normal state, add this log to the training data, with one more mode.");
        }
        if (alarms > Verdict.MANY_ALARMS * Math.max(1, Alarms.FALSE_ALARMS * analysis.data.rows())) {
            advice.add("Look at the alarms below: " + Page.count(alarms, "row")
                    + " fit no known mode. That is a fault, or a mode that the model lacks.");
        }
        adviseOnErrors(advice);
        adviseOnModes(advice);
        if (analysis.trained) {
            advice.add("Score a recording that the model never saw: "
                    + refit.setting("switchid evaluate MODEL DATA --report HTML", "Report.of(model, otherData)") + ".");
        }
        if (advice.isEmpty()) {
            advice.add("Put the model to work: " + refit.setting("switchid watch", "Inference.of(model).filter()")
                    + " follows a live stream.");
        }
        return advice;
    }

    private void adviseOnErrors(List<String> advice) {
        String search = refit.setting("switchid search", "Search");
        if (verdict.grade() == Verdict.Grade.UNKNOWN) {
            advice.add("Score a longer recording in which the outputs were measured.");
        } else if (analysis.evaluation.failures().containsKey(analysis.purpose())) {
            advice.add("Train on data that covers these inputs, or try linear modes: "
                    + refit.setting("--hidden none", "hidden()") + ".");
        } else if (verdict.grade() != Verdict.Grade.GOOD) {
            advice.add(
                    analysis.trained
                            ? "Add any input that drives the outputs, or let " + search
                                    + " choose the numbers of modes and states."
                            : "If the training rows score much better, train on more data like this, or raise "
                                    + refit.setting("--l2", "l2") + ". If not, let " + search + " choose the sizes.");
            if (analysis.goal == Goal.PREDICTION
                    && !analysis.data.columns().inputs().isEmpty()) {
                advice.add(
                        "The last value is hard to beat on a slow signal. If you need a free run from the inputs, train for that: "
                                + refit.setting("--goal simulation", "goal(Goal.SIMULATION)") + ".");
            }
        }
    }

    private void adviseOnModes(List<String> advice) {
        if (modes == 1) {
            return;
        }
        if (fit != null && fit.oneModeDoesAsWell()) {
            advice.add("One mode does as well as these: try " + refit.setting("--modes 1", "modes(1)") + ".");
        }
        long switches =
                analysis.stretches.stream().mapToLong(one -> one.size() - 1).sum();
        if (analysis.goal == Goal.PREDICTION && switches * SHORT_STAY > analysis.data.rows()) {
            advice.add("The modes switch every few rows. If real ones last longer, say how long: "
                    + refit.setting("--dwell N", "dwell(rows)") + ".");
        }
        if (Verdict.missesLabels(analysis)) {
            advice.add("Train with labelled stretches of each mode, or say what tells the modes apart: "
                    + refit.setting("--modes-by", "modesBy") + ".");
        } else if (!analysis.data.hasModes()) {
            advice.add("Check the modes below. If they are not yours, label a few stretches of each and fit again.");
        }
    }

    private void warn(Page page, List<String> ofTraining) {
        Evaluation evaluation = analysis.evaluation;
        Inference inference = Inference.of(analysis.model);
        List<String> warnings = Stream.of(
                        evaluation.failures().entrySet().stream()
                                .map(failure ->
                                        "there is no " + failure.getKey().label() + " score: " + failure.getValue()),
                        analysis.readingWarnings.stream(),
                        evaluation.shortcomings().stream(),
                        ofTraining.stream(),
                        evaluation.warnings().stream(),
                        analysis.data.recordings().stream().flatMap(one -> inference.warnings(one).stream()))
                .flatMap(texts -> texts)
                .distinct()
                .toList();
        Consumer<String> show = text -> page.element("p", "warning", "Warning: " + text);
        warnings.stream().limit(OPEN_WARNINGS).forEach(show);
        if (warnings.size() > OPEN_WARNINGS) {
            page.details(
                    Page.count(warnings.size() - OPEN_WARNINGS, "more warning")
                            + (warnings.size() > MOST_WARNINGS ? ", of which these are the first" : ""),
                    () -> warnings.stream()
                            .limit(MOST_WARNINGS)
                            .skip(OPEN_WARNINGS)
                            .forEach(show));
        }
    }
}
