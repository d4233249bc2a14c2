package org.switchid.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a trial gives. It crosses from Spark's executors, and goes into the log.
 *
 * @param parts the score on each block of the held-out rows; none after a failure
 * @param states the length of the model's state
 * @param hidden the sizes of the model's hidden layers
 * @param copies whether the fit found that its extra modes add nothing, and made them copies of one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Result(
        double[] parts,
        int states,
        List<Integer> hidden,
        int weights,
        boolean copies,
        double seconds,
        @Nullable String failure)
        implements Serializable {
    static final String OUT_OF_TIME = "out of time";

    private static final String OUT_OF_MEMORY = "it ran out of memory: give Java more, or use fewer threads";

    static Result failed(Throwable cause, double seconds) {
        return failed(
                ExceptionUtils.indexOfType(cause, OutOfMemoryError.class) >= 0
                        ? OUT_OF_MEMORY
                        : Objects.requireNonNullElse(cause.getMessage(), cause.toString()),
                seconds);
    }

    static Result failed(String cause, double seconds) {
        return new Result(new double[0], 0, List.of(), 0, false, seconds, cause);
    }

    /** The results of one candidate's folds as one, with the sizes of the first. It fails if any did. */
    static Result joined(List<Result> folds) {
        Result first = folds.get(0);
        double seconds = folds.stream().mapToDouble(Result::seconds).sum();
        for (Result fold : folds) {
            String cause = fold.failure;
            if (cause != null) {
                return failed(cause, seconds);
            }
        }
        return new Result(
                folds.stream()
                        .flatMapToDouble(fold -> Arrays.stream(fold.parts))
                        .toArray(),
                first.states,
                first.hidden,
                first.weights,
                2 * folds.stream().filter(Result::copies).count() > folds.size(),
                seconds,
                null);
    }

    double score() {
        return Arrays.stream(parts).average().orElse(Double.NaN);
    }

    /** Whether another run would end the same way, whatever its time and memory. */
    boolean isFinal() {
        return !isOutOfTime() && !OUT_OF_MEMORY.equals(failure);
    }

    boolean isOutOfTime() {
        return OUT_OF_TIME.equals(failure);
    }
}
