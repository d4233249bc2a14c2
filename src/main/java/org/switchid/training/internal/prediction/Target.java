package org.switchid.training.internal.prediction;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.inference.Decoder;
import org.switchid.inference.DivergenceException;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.segmentation.Paths;
import org.switchid.training.internal.selection.Candidate;

/**
 * The segmentation that a model must keep. A richer model can nearly always raise its likelihood by spending its modes on
 * something else, so the likelihood alone must not choose among the candidates.
 */
final class Target {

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

    private final Hold hold;
    private final Map<Candidate, List<Series>> found = new HashMap<>();

    /** How firmly candidates must keep to it. Labels always make that firm. */
    enum Hold {
        /** No model may find other modes. */
        FIRM,
        /** A model may find other modes, if each further switch explains much. */
        OPEN,
        /** The segmentation has little evidence, and is only a place to begin. Any modes that last may take its place. */
        LOOSE
    }

    Target(List<Series> paths, List<Series> labelled, Hold hold) {
        this.paths = Paths.overruled(paths, labelled);
        labels = Paths.of(labelled);
        labelledShare = (double) Arrays.stream(labels).filter(mode -> mode >= 0).count() / labels.length;
        switches = Paths.switches(this.paths);
        this.hold = labelledShare == 0 ? hold : Hold.FIRM;
    }

    /** The same on other rows. */
    Target on(List<Series> otherPaths, List<Series> labelled) {
        return new Target(otherPaths, labelled, hold);
    }

    /** The rows with the modes that a trained candidate finds in them unaided; mode 0 if it diverges there. */
    List<Series> decoded(Candidate candidate) {
        return candidate.structure().modes() == 1 ? paths : found.computeIfAbsent(candidate, this::decode);
    }

    private List<Series> decode(Candidate candidate) {
        try {
            return ModeOrder.decode(
                    candidate.model(),
                    Decoder.BEAM,
                    Series.inMode(paths, Recording.UNKNOWN_MODE),
                    candidate.context.workers());
        } catch (DivergenceException e) {
            return Series.inMode(paths, 0);
        }
    }

    /** The share of the rows that decoded modes get right, less a charge for flicker. The labels count as much as all other rows. */
    double fidelity(List<Series> decoded) {
        return fidelity(decoded, 0);
    }

    /** The same where the decoded switches may all come some rows earlier. */
    double fidelityIfEarly(List<Series> decoded) {
        return IntStream.rangeClosed(0, labelledShare > 0.5 ? 0 : 2 * SharedDynamics.MOST_ROWS_EARLIER)
                .mapToDouble(rows -> fidelity(decoded, rows))
                .max()
                .orElseThrow();
    }

    private double fidelity(List<Series> decoded, int rowsEarlier) {
        int[] modes = Paths.of(decoded);
        double agreement = Paths.agreement(Paths.of(Paths.earlier(paths, rowsEarlier)), modes);
        return (labelledShare > 0 ? (agreement + Paths.agreement(labels, modes)) / 2 : agreement)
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
