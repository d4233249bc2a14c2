package org.switchid.search;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a trial gives. It crosses from Spark's executors, and goes into the log.
 *
 * @param parts the score on each block of the held-out rows; none after a failure
 * @param copies whether the fit found that its extra modes add nothing, and made them copies of one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Result(
        double[] parts,
        int weights,
        boolean copies,
        double seconds,
        @Nullable String failure) implements Serializable {
    static final String OUT_OF_TIME = "out of time";

    static Result failed(String cause, double seconds) {
        return new Result(new double[0], 0, false, seconds, cause);
    }

    double score() {
        return Arrays.stream(parts).average().orElse(Double.NaN);
    }

    boolean isOutOfTime() {
        return OUT_OF_TIME.equals(failure);
    }
}
