package org.switchid.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.switchid.evaluation.Baseline;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scores;
import org.switchid.evaluation.internal.Wording;
import org.switchid.inference.Alarms;
import org.switchid.inference.Kind;

/**
 * Whether a model does what it was trained for better than a simple rule.
 *
 * @param headline the answer in a few words
 * @param evidence the figures behind it, in a sentence or two
 */
record Verdict(Grade grade, String headline, String evidence) {
    /** Ratios of RMSEs between these two are a tie. */
    private static final double BETTER = 0.9;

    private static final double WORSE = 1.05;
    private static final double LOW_COVERAGE = 0.85;
    private static final int FEWEST_VALUES = 50;

    /** Below this BFR, a model leaves more than half of an output's spread unexplained. */
    private static final double LOW_BFR = 50;

    /** Alarms are worth a look beyond this many times the usual number. */
    static final int MANY_ALARMS = 10;

    /** The share of ordinary rows that shows that the model suits the machine. */
    private static final double FEWEST_ORDINARY = 0.05;

    enum Grade {
        GOOD("Good"),
        MIXED("Mixed"),
        TIE("No gain"),
        POOR("Poor"),
        CHANGED("The machine changed"),
        UNKNOWN("Cannot tell");

        final String label;

        Grade(String label) {
            this.label = label;
        }
    }

    /** One output against its strongest rival. */
    private record Match(Scores.Output own, String rival, double rivalRmse, double coverage) {
        double ratio() {
            return own.rmse() / rivalRmse;
        }

        String figures() {
            return "'" + own.name() + "' has an RMSE of " + Wording.number(own.rmse(), 3) + " (best fit rate "
                    + Page.number("%.0f%%", Math.floor(own.bfr())) + "), against " + Wording.number(rivalRmse, 3)
                    + " for the " + rival;
        }
    }

    /** Where lasting events fill some rows and the others are ordinary, the machine is to blame. Where they fill all, the model is. */
    static Verdict of(Analysis analysis) {
        Verdict scored = byScores(analysis);
        EventSection events = new EventSection(analysis);
        long rows = analysis.data.rows();
        long changed = events.changedRows();
        if (analysis.trained
                || changed <= MANY_ALARMS * Alarms.FALSE_ALARMS * (double) rows
                || analysis.evaluation.failures().containsKey(analysis.purpose())) {
            return scored;
        }
        String share = "Events fill " + Page.percent((double) changed / (double) rows) + " of the rows";
        return rows - changed >= Math.max(FEWEST_VALUES, FEWEST_ORDINARY * (double) rows)
                ? new Verdict(
                        Grade.CHANGED,
                        events.worst(),
                        share + ", and the others are as in training. Over all rows: "
                                + StringUtils.uncapitalize(scored.evidence))
                : new Verdict(
                        Grade.POOR,
                        "The model fits badly throughout: it is of another machine, or of another state of this one",
                        share + ". " + scored.evidence);
    }

    private static Verdict byScores(Analysis analysis) {
        Kind kind = analysis.purpose();
        String run = "The " + kind.label();
        String failure = analysis.evaluation.failures().get(kind);
        if (failure != null) {
            return new Verdict(Grade.POOR, run + " diverges", failure + ".");
        }
        List<Match> matches = matches(analysis.evaluation, kind);
        if (matches.isEmpty()) {
            return new Verdict(
                    Grade.UNKNOWN,
                    "There is too little to score",
                    "No output has " + FEWEST_VALUES + " measured values that vary.");
        }
        Match best = matches.get(0);
        Match worst = matches.get(matches.size() - 1);
        String evidence = (kind == Kind.PREDICTION ? "One row ahead, " : "In a free run, ")
                + (matches.size() == 1
                        ? ""
                        : "where the model does best against its baseline, " + best.figures()
                                + ". Where it does worst, ")
                + worst.figures() + ".";
        long wins = matches.stream().filter(match -> match.ratio() < BETTER).count();
        if (wins == 0) {
            String though = matchesLabels(analysis) ? ", though most labelled rows get the right mode" : "";
            return worst.ratio() > WORSE
                    ? new Verdict(Grade.POOR, run + " is worse than the " + worst.rival() + though, evidence)
                    : new Verdict(Grade.TIE, run + " is about as good as the " + best.rival() + though, evidence);
        }
        String beats = run + " beats the "
                + matches.stream().limit(wins).map(Match::rival).distinct().collect(Collectors.joining(" and the "));
        if (wins < matches.size()) {
            return new Verdict(
                    Grade.MIXED, beats + " on only " + wins + " of " + matches.size() + " outputs", evidence);
        }
        return flaw(analysis, matches)
                .map(flaw -> new Verdict(Grade.MIXED, beats + ", but " + flaw, evidence))
                .orElse(new Verdict(
                        Grade.GOOD,
                        beats + ", with " + (matches.size() == 1 ? "" : "at least ") + (int) (100 * (1 - worst.ratio()))
                                + "% less error",
                        evidence));
    }

    /** Best first. On pure noise the mean beats the last value, so a model must beat both. */
    private static List<Match> matches(Evaluation evaluation, Kind kind) {
        List<Scores.Output> outputs = evaluation.scores(kind).orElseThrow().outputs();
        List<Match> matches = new ArrayList<>();
        for (int o = 0; o < outputs.size(); o++) {
            Scores.Output own = outputs.get(o);
            if (own.count() >= FEWEST_VALUES && own.variance() > 0) {
                double coverage = evaluation.coverage(kind).get(o);
                Baseline baseline = evaluation.baseline(kind).orElse(null);
                matches.add(
                        baseline != null && baseline.outputs().get(o).mse() < own.variance()
                                ? new Match(
                                        own,
                                        baseline.name(),
                                        baseline.outputs().get(o).rmse(),
                                        coverage)
                                : new Match(own, "output's mean", Math.sqrt(own.variance()), coverage));
            }
        }
        matches.sort(Comparator.comparingDouble(Match::ratio));
        return matches;
    }

    private static Optional<String> flaw(Analysis analysis, List<Match> matches) {
        if (missesLabels(analysis)) {
            return Optional.of("its modes miss many of the labels");
        }
        if (matches.stream().anyMatch(match -> match.coverage() < LOW_COVERAGE)) {
            return Optional.of("its intervals are too narrow");
        }
        return matches.stream().anyMatch(match -> match.own().bfr() < LOW_BFR)
                ? Optional.of("much of the signal stays unexplained")
                : Optional.empty();
    }

    private static boolean matchesLabels(Analysis analysis) {
        return !missesLabels(analysis)
                && analysis.evaluation
                        .modeAgreement(Kind.FITTED)
                        .filter(modes -> modes.baseline() < 1 && modes.accuracy() > 0.5)
                        .isPresent();
    }

    /** Whether the decoded modes get more than half as many labels wrong as guessing the commonest does. */
    static boolean missesLabels(Analysis analysis) {
        return analysis.evaluation
                .modeAgreement(Kind.FITTED)
                .filter(modes -> modes.baseline() < 1 && 1 - modes.accuracy() > (1 - modes.baseline()) / 2)
                .isPresent();
    }
}
