package org.switchid.training.internal.segmentation;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.switchid.evaluation.ModeAgreement;

/** The modes that the user gave, as a test of segmentations. */
final class Labels {
    /** With three labelled stretches of a mode, each fold then leaves one out. */
    private static final int FOLDS = 3;

    private static final double NEARLY_ALL = 0.98;

    final int[] known;
    private final int modes;
    private final boolean any;

    /** Each labelled row's fold: which third of its mode's labelled rows it lies in. */
    private final int[] folds;

    Labels(int[] known, int modes) {
        this.known = known;
        this.modes = modes;
        int[] totals = new int[modes];
        Arrays.stream(known).filter(mode -> mode >= 0).forEach(mode -> totals[mode]++);
        any = Arrays.stream(totals).sum() > 0;
        int[] seen = new int[modes];
        folds = Arrays.stream(known)
                .map(mode -> mode < 0 ? -1 : (int) ((long) FOLDS * seen[mode]++ / totals[mode]))
                .toArray();
    }

    boolean any() {
        return any;
    }

    /** The share of the labels that a path gets right which has not seen them, under the best renumbering. */
    double right(int[] path) {
        return any() ? Paths.likeness(known, path) : 0;
    }

    /** The share of the labels that a method gets right when it is given only the others. */
    double crossValidated(UnaryOperator<int[]> method) {
        int[] found = new int[known.length];
        for (int fold = 0; fold < FOLDS; fold++) {
            int left = fold;
            int[] path = method.apply(IntStream.range(0, known.length)
                    .map(t -> folds[t] == left ? -1 : known[t])
                    .toArray());
            Arrays.setAll(found, t -> folds[t] == left ? path[t] : found[t]);
        }
        return Paths.agreement(known, found);
    }

    /** Whether a view tells nearly all labelled rows apart, when it learns from the other labels alone. */
    boolean lieApart(View view) {
        return any()
                && crossValidated(
                                given -> view.along(given, 0).decode(new int[0]).path())
                        >= NEARLY_ALL;
    }

    /** The path in the labels' numbering. */
    int[] renumbered(int[] path) {
        if (!any) {
            return path;
        }
        // The last entry makes the matching cover every mode, also those that neither side uses.
        int[] found = Arrays.copyOf(path, path.length + 1);
        int[] wanted = Arrays.copyOf(known, path.length + 1);
        found[path.length] = -1;
        wanted[path.length] = modes - 1;
        return Arrays.copyOf(ModeAgreement.of(found, wanted).toEstimatedNumbering(found), path.length);
    }
}
