package org.switchid.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.Recording;

/** One output's errors on the scored values, in the order of the recordings and their rows. */
final class Errors {
    /** Errors last, so whole stretches count as the independent cases. */
    private static final int STRETCHES = 20;

    /** Ratios of RMSEs: a smaller loss than the first does not matter, and one above the second is no accident. */
    private static final double SLIGHT = 1.05;

    private static final double GROSS = 2;

    private final double[] values;

    /** What something says of one output. */
    interface Guess {
        double at(int recording, int row);
    }

    Errors(double[] values) {
        this.values = values;
    }

    static Errors of(List<Recording> recordings, int warmup, int output, Guess guess) {
        DoubleStream.Builder errors = DoubleStream.builder();
        for (int r = 0; r < recordings.size(); r++) {
            Recording recording = recordings.get(r);
            for (int row = warmup; row < recording.rows(); row++) {
                if (!Double.isNaN(recording.output(row, output))) {
                    errors.add(recording.output(row, output) - guess.at(r, row));
                }
            }
        }
        return new Errors(errors.build().toArray());
    }

    double rmse() {
        return Math.sqrt(StatUtils.sumSq(values) / values.length);
    }

    /** These errors as scores, on the values that the others were scored on. */
    Scores.Output scoredLike(Scores.Output other) {
        return new Scores.Output(
                other.name(),
                values.length,
                StatUtils.sumSq(values) / values.length,
                Arrays.stream(values).map(Math::abs).sum() / values.length,
                other.variance());
    }

    /** Whether these are larger than a rival's on the same values, by more than noise. */
    boolean clearlyExceed(Errors rival) {
        if (values.length < STRETCHES || !(rmse() > SLIGHT * rival.rmse())) {
            return false;
        }
        double[] losses = IntStream.range(0, STRETCHES)
                .mapToDouble(stretch -> squares(stretch) - rival.squares(stretch))
                .toArray();
        return rmse() > GROSS * rival.rmse()
                || StatUtils.mean(losses) > 2 * Math.sqrt(StatUtils.variance(losses) / STRETCHES);
    }

    private double squares(int stretch) {
        int from = (int) ((long) values.length * stretch / STRETCHES);
        int to = (int) ((long) values.length * (stretch + 1) / STRETCHES);
        return StatUtils.sumSq(values, from, to - from);
    }
}
