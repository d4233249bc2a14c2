package org.switchid.evaluation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Objects;
import org.switchid.inference.Kind;
import org.switchid.model.SwitchingModel;

/** Everything that a {@link Scorer} has summed. */
final class Totals implements Serializable {

    private static final long serialVersionUID = 1;

    /** What is tallied beside the kinds of run that are scored. */
    enum Other {
        /** The last measured value. Before a recording has one, the fitted output stands in. */
        LAST_OF_FITTED,
        /** The same with the predicted one. */
        LAST_OF_PREDICTION,
        /** The linear model that training left in the model. */
        LINEAR,
        /** The training mean. */
        MEAN,
        /** A free run along the decoded modes. These have seen the outputs, so it explains a score and is never shown as one. */
        ALONG_DECODED
    }

    final EnumMap<Kind, Tally> runs = new EnumMap<>(Kind.class);
    final EnumMap<Other, Tally> others = new EnumMap<>(Other.class);
    final ArrayList<String> warnings = new ArrayList<>();
    final BitSet decodedModes = new BitSet();
    double logLikelihood;
    long rows;

    Totals(SwitchingModel model) {
        Arrays.stream(Kind.values()).forEach(kind -> runs.put(kind, new Tally(model)));
        Arrays.stream(Other.values()).forEach(other -> others.put(other, new Tally(model)));
    }

    Tally of(Kind kind) {
        return Objects.requireNonNull(runs.get(kind));
    }

    Tally of(Other other) {
        return Objects.requireNonNull(others.get(other));
    }

    void add(Totals later) {
        runs.forEach((kind, tally) -> tally.add(later.of(kind)));
        others.forEach((other, tally) -> tally.add(later.of(other)));
        warnings.addAll(later.warnings);
        decodedModes.or(later.decodedModes);
        logLikelihood += later.logLikelihood;
        rows += later.rows;
    }
}
