package org.switchid.search;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.switchid.training.Goal;

/**
 * The winner of a search. The default fit holds the place until another candidate earns it.
 *
 * @param reason why it won, as a clause
 */
record Verdict(Trial winner, String reason) {
    /** Modes that gain less than their standard error add nothing, up to this gain. */
    private static final double WIDEST_TIE = 0.05;

    /** A rare mode gains in few blocks, so its standard error is as large as its gain. This much likelihood counts all the same. */
    private static final double GAIN_OF_A_MODE = 0.1;

    /**
     * Chooses the number of modes among the default fits, and then lets the other candidates challenge that fit.
     *
     * @param trials those of one stage, of which at least one has a score
     * @param candidates how many the search has tried in all
     */
    static Verdict of(List<Trial> trials, Defaults defaults, int candidates) {
        List<Trial> scored = Ranking.scored(trials);
        Optional<Trial> incumbent =
                scored.stream().filter(Defaults::isIncumbent).findFirst();
        if (incumbent.isEmpty()) {
            return new Verdict(
                    Ranking.simplest(scored),
                    "the default fit got no score, and this is the simplest candidate that the held-out rows cannot tell from the best");
        }
        Verdict modes = ofModes(
                incumbent.get(), scored.stream().filter(defaults::contains).toList(), defaults.count() - 1);
        if (incumbent.get().stage().compareTo(Stage.FULL) < 0) {
            // Short fits favour small models, so they cannot speak against the default sizes.
            return new Verdict(modes.winner, "the time allowed only short fits, in which " + modes.reason);
        }
        return modes.challengedBy(
                scored.stream().filter(trial -> !defaults.contains(trial)).toList(), candidates - 1);
    }

    private static Verdict ofModes(Trial incumbent, List<Trial> defaultFits, int tried) {
        List<Trial> fewestFirst = defaultFits.stream()
                .sorted(Comparator.comparingInt(Verdict::modes))
                .toList();
        Trial holder = fewestFirst.stream()
                .filter(trial -> modes(trial) < modes(incumbent) && addsNothing(incumbent, trial))
                .findFirst()
                .orElse(incumbent);
        for (Trial trial : fewestFirst) {
            if (modes(trial) > modes(incumbent) && needsItsModes(trial, holder, tried)) {
                holder = trial;
            }
        }
        return new Verdict(holder, reasonForModes(modes(holder), modes(incumbent)));
    }

    private static boolean addsNothing(Trial more, Trial fewer) {
        Advantage gain = new Advantage(more, fewer);
        return more.result().copies()
                || gain.mean() <= Math.max(Advantage.NEGLIGIBLE, Math.min(WIDEST_TIE, gain.standardError()));
    }

    private static boolean needsItsModes(Trial more, Trial fewer, int challengers) {
        Advantage gain = new Advantage(more, fewer);
        boolean large =
                more.settings().goal() == Goal.PREDICTION && Math.min(gain.mean(), gain.median()) > GAIN_OF_A_MODE;
        return !more.result().copies() && (large || gain.isClear(challengers));
    }

    private static String reasonForModes(int chosen, int usual) {
        if (chosen == usual) {
            return "no candidate was clearly better than the default fit";
        }
        return chosen < usual
                ? "the default fit did as well with " + inWords(chosen) + " as with " + usual
                : "the default fit was clearly better with " + inWords(chosen) + " than with " + usual;
    }

    private Verdict challengedBy(List<Trial> challengers, int tried) {
        List<Trial> better = challengers.stream()
                .filter(trial -> !trial.result().copies() || modes(trial) <= modes(winner))
                .filter(trial -> new Advantage(trial, winner).isClear(tried))
                .toList();
        if (better.isEmpty()) {
            return this;
        }
        Trial simplest = Ranking.simplest(better);
        Advantage gain = new Advantage(simplest, winner);
        return new Verdict(
                simplest,
                String.format(
                        Locale.ROOT,
                        "it was clearly better than the default fit with %s, by %.3f with a standard error of %.3f",
                        inWords(modes(winner)),
                        gain.mean(),
                        gain.standardError()));
    }

    private static String inWords(int modes) {
        return modes == 1 ? "1 mode" : modes + " modes";
    }

    private static int modes(Trial trial) {
        return trial.settings().modes();
    }
}
