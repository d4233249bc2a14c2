package org.switchid.training.internal.ladder;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.segmentation.Paths;

/**
 * The segmentation that a model must keep. A richer model can nearly always raise its likelihood by spending its modes on
 * something else, so the likelihood alone must not choose among the rungs.
 */
final class Target {
    /** A regression sees a switch up to this many rows after a plant of a few states made it. */
    static final int MOST_ROWS_LATE = 6;

    /** EM may go on from modes that agree with the target on this share of the rows. */
    private static final double NEAR = 0.85;

    /** Switches may be this many times the target's before they count as flicker. */
    private static final double SPARE_SWITCHES = 1.25;

    /** The share of the rows that twice too many switches weigh as much as. */
    private static final double FLICKER = 0.02;

    /** A real switch explains more than this of the log-likelihood. One that follows a sensor's ticks or a cycle of the load explains less. */
    private static final double WORTH_OF_A_SWITCH = 15;

    /** The series with a mode in every row. */
    final List<Series> paths;

    /** The share of the rows whose modes the user gave. */
    final double labelledShare;

    private final int[] labels;
    private final int switches;

    final Hold hold;

    Target(List<Series> paths, List<Series> labelled, Hold hold) {
        this.paths = Paths.overruled(paths, labelled);
        labels = Paths.of(labelled);
        labelledShare = (double) Arrays.stream(labels).filter(mode -> mode >= 0).count() / labels.length;
        switches = Paths.switches(this.paths);
        this.hold = labelledShare == 0 ? hold : Hold.FIRM;
    }

    /** The share of the rows that decoded modes get right, less a charge for flicker. The labels count as much as all other rows. */
    double fidelity(List<Series> decoded) {
        return fidelity(decoded, 0);
    }

    /** The same where the decoded switches may all come some rows earlier. */
    double fidelityIfEarly(List<Series> decoded) {
        return IntStream.rangeClosed(0, labelledShare > 0.5 ? 0 : MOST_ROWS_LATE)
                .mapToDouble(rows -> fidelity(decoded, rows))
                .max()
                .orElseThrow();
    }

    private double fidelity(List<Series> decoded, int rowsEarlier) {
        int[] found = Paths.of(decoded);
        double agreement = Paths.agreement(Paths.of(Paths.earlier(paths, rowsEarlier)), found);
        return (labelledShare > 0 ? (agreement + Paths.agreement(labels, found)) / 2 : agreement)
                - FLICKER * Math.max(0, Math.log(excess(decoded)) / Math.log(2));
    }

    private double excess(List<Series> decoded) {
        return (Paths.switches(decoded) + 1) / (SPARE_SWITCHES * (switches + 2));
    }

    /** Whether modes that differ from the target's may take their place, if they raise the log-likelihood by this much. */
    boolean yieldsTo(List<Series> decoded, double gain) {
        double further = isFree(decoded) ? 0 : Math.max(0, Paths.switches(decoded) - SPARE_SWITCHES * switches);
        return hold != Hold.FIRM && gain > WORTH_OF_A_SWITCH * further;
    }

    private boolean isFree(List<Series> decoded) {
        return hold == Hold.LOOSE && Paths.areLasting(decoded);
    }

    /** Whether EM may go on from these modes. */
    boolean allows(List<Series> decoded) {
        return fidelityIfEarly(decoded) >= NEAR
                || isFree(decoded)
                || (hold != Hold.FIRM && Math.abs(Math.log(excess(decoded))) < Math.log(2));
    }

    /**
     * What departing from the target costs, in the log-density of a row's output. Without
     * labels the target is itself a little wrong, so a small departure is free.
     */
    double price(List<Series> decoded) {
        double wrong = 1 - fidelity(decoded);
        return labelledShare > 0 ? 200 * wrong : 10 * Math.max(0, wrong - 0.02);
    }
}
