package org.switchid.report.internal;

import java.util.List;
import java.util.Locale;
import org.switchid.training.Fit;

/** A fit's candidates as rows of text, for the report and the notebooks. */
public final class CandidateTable {
    /** The columns, of which the first two hold words. */
    public static final List<String> HEADER =
            List.of("candidate", "outcome", "modes", "parameters", "score", "standard error");

    private CandidateTable() {}

    /** In the order of their proposal. */
    public static List<List<String>> rows(Fit fit) {
        return fit.candidates().stream()
                .map(one -> List.of(
                        one.description(),
                        one.outcome(),
                        String.valueOf(one.modes()),
                        one.parameters() == 0 ? "" : String.valueOf(one.parameters()),
                        number(one.score()),
                        one.won() ? "" : number(one.standardError())))
                .toList();
    }

    private static String number(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "";
    }
}
