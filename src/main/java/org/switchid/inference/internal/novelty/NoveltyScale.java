package org.switchid.inference.internal.novelty;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.SwitchingModel;

/**
 * What is usual for the tests of {@link NoveltyDetector}.
 *
 * @param centres each test's usual value, {@code [test][output]}
 * @param spreads each test's usual distance from that
 * @param directions see {@link Leverage}
 * @param level the worst test's square that a tenth of usual rows exceed
 * @param decade the further rise that makes it ten times rarer
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record NoveltyScale(double[][] centres, double[][] spreads, double[][] directions, double level, double decade) {
    /** The tail of a squared Gaussian falls tenfold with each such step. */
    public static final double GAUSSIAN_DECADE = 2 * Math.log(10);

    /** The mean cube root of the winsorised variance of a window of standard Gaussians. */
    private static final double IDEAL_SCATTER = 0.88;

    private static final String CENTRES = "novelty.centres";
    private static final String SPREADS = "novelty.spreads";
    private static final String DIRECTIONS = "novelty.directions";
    private static final String TAIL = "novelty.tail";

    /** The scale that training measured, if the model has one. */
    public static Optional<NoveltyScale> saved(SwitchingModel model) {
        int outputs = model.columns().outputs().size();
        int signals = model.columns().inputs().size() + outputs;
        return Statistics.of(model, CENTRES, NoveltyDetector.TESTS, outputs)
                .flatMap(centres -> Statistics.of(model, SPREADS, NoveltyDetector.TESTS, outputs)
                        .flatMap(spreads -> Statistics.of(model, DIRECTIONS, signals, signals + 1)
                                .flatMap(directions -> Statistics.of(model, TAIL, 2)
                                        .map(tail ->
                                                new NoveltyScale(centres, spreads, directions, tail[0], tail[1])))))
                .filter(scale -> scale.decade > 0
                        && Arrays.stream(scale.spreads)
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(spread -> spread > 0));
    }

    /** The scale of innovations that are independent and have the variance that the model gives them. */
    public static NoveltyScale ideal(int outputs, double[][] directions) {
        double[][] centres = new double[NoveltyDetector.TESTS][outputs];
        double[][] spreads = new double[NoveltyDetector.TESTS][];
        Arrays.setAll(spreads, test -> Vectors.filled(outputs, 1));
        Arrays.fill(centres[NoveltyDetector.SCATTER], IDEAL_SCATTER);
        Arrays.fill(spreads[NoveltyDetector.SCATTER], 0.13);
        double level = 2 * Math.pow(Erf.erfcInv(0.1 / (NoveltyDetector.TESTS * outputs)), 2);
        return new NoveltyScale(centres, spreads, directions, level, GAUSSIAN_DECADE);
    }

    /** The model with this scale. */
    public SwitchingModel savedIn(SwitchingModel model) {
        SwitchingModel with = Statistics.with(model, CENTRES, centres);
        with = Statistics.with(with, SPREADS, spreads);
        with = Statistics.with(with, DIRECTIONS, directions);
        return Statistics.with(with, TAIL, new double[] {level, decade});
    }

    /** The standard deviation of an output's standardised innovations. */
    public double heldOutStd(int output) {
        return Math.pow(centres[NoveltyDetector.SCATTER][output] / IDEAL_SCATTER, 1.5);
    }

    /** A test's squared distance from what is usual; NaN if the test has no value. */
    public double square(int test, int output, double value) {
        double distance = (value - centres[test][output]) / spreads[test][output];
        return distance * distance;
    }

    /** Minus the decimal logarithm of the share of usual rows whose worst square is this large. */
    double novelty(double square) {
        return square < level ? square / level : Math.min(Double.MAX_VALUE, 1 + (square - level) / decade);
    }
}
