package org.switchid.training.internal.factors;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.hmm.SwitchingRegression;
import org.switchid.training.internal.hmm.Tying;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.sensors.Resolution;

/** Proposes factors for wide data. They are taken if a regression of their channels predicts held-out rows as well as one of all outputs. */
public final class FactorProposal {

    private static final int FEWEST_OUTPUTS = 4;
    private static final int FEWEST_ROWS = 200;

    /** With more outputs a state for each is out of reach, so the factors have no rival. */
    private static final int MOST_DENSE = 64;

    private static final int MOST_OWN = 16;
    private static final int ROUNDS = 3;

    /** A residual has a life of its own if so much of it can be foreseen, in this share of its variance and in standard errors. */
    private static final double FORESEEN = 0.02;

    private static final double CLEAR = 5;

    /** The rows whose mean residual shows a change of level, and whose mean size of residual one of noise. */
    private static final int BLOCK = 20;

    private final List<Series> data;
    private final List<double[]> rows;
    private final double[] floors;

    private FactorProposal(List<Series> data, double[] floors) {
        this.data = data;
        this.floors = floors;
        rows = data.stream().flatMap(series -> Arrays.stream(series.outputs)).toList();
    }

    /**
     * Factors, and what goes with them.
     *
     * @param rest see {@link Factors#logDensityOfRest}
     */
    public record Found(Factors factors, double rest, List<String> warnings) {}

    /** For these scaled rows, if factors save a third of the outputs or more. */
    public static Optional<Found> of(List<Series> all) {
        List<Series> sample = Sample.representative(all);
        if (sample.get(0).outputs[0].length < FEWEST_OUTPUTS || Split.measuredRows(sample) < FEWEST_ROWS) {
            return Optional.empty();
        }
        try {
            return new FactorProposal(sample, Resolution.noiseFloors(sample)).propose();
        } catch (MathIllegalArgumentException | MathIllegalStateException | MathArithmeticException degenerate) {
            return Optional.empty();
        }
    }

    private Optional<Found> propose() {
        int outputs = floors.length;
        int most = outputs > MOST_DENSE ? MOST_OWN : 2 * outputs / 3;
        Factors factors = new Factors(rows, new int[0], floors);
        int[] lively = lively(factors);
        for (int round = 0; round < ROUNDS && lively.length > 0 && factors.own.length < most; round++) {
            if (outputs <= MOST_DENSE && lively.length + factors.channels() > most) {
                return Optional.empty();
            }
            factors = new Factors(
                    rows,
                    IntStream.concat(Arrays.stream(factors.own), Arrays.stream(lively))
                            .limit(most)
                            .sorted()
                            .toArray(),
                    floors);
            lively = lively(factors);
        }
        double rest = factors.logDensityOfRest(rows);
        if (outputs > MOST_DENSE) {
            return Optional.of(new Found(
                    factors,
                    rest,
                    lively.length == 0
                            ? List.of()
                            : List.of(Phrases.count(lively.length, "output") + " of " + outputs
                                    + " keep errors that last, which common factors do not explain."
                                    + " A model of up to " + MOST_DENSE + " outputs would follow each")));
        }
        return factors.channels() <= most
                        && heldOut(factors.reduced(data), 2) + rest >= Math.max(heldOut(data, 0), heldOut(data, 1))
                ? Optional.of(new Found(factors, rest, List.of()))
                : Optional.empty();
    }

    /** The outputs whose residuals follow themselves or an input, or change their size; the clearest first. */
    private int[] lively(Factors factors) {
        List<double[]> residuals = rows.stream().map(factors::residuals).toList();
        List<double[]> inputs =
                data.stream().flatMap(series -> Arrays.stream(series.inputs)).toList();
        double[][] drivers = IntStream.range(0, inputs.get(0).length)
                .mapToObj(i -> column(inputs, i))
                .toArray(double[][]::new);
        double[] shares = IntStream.range(0, floors.length)
                .mapToDouble(o -> {
                    double[] left = column(residuals, o);
                    double[] sizes =
                            blockMeans(Arrays.stream(left).map(Math::abs).toArray());
                    return Math.max(
                            NumberUtils.max(foreseen(left, left, 1), lasting(left), foreseen(sizes, sizes, 1)),
                            Arrays.stream(drivers)
                                    .mapToDouble(driver -> foreseen(left, driver, 0))
                                    .max()
                                    .orElse(0));
                })
                .toArray();
        return IntStream.range(0, shares.length)
                .filter(o -> shares[o] > FORESEEN)
                .boxed()
                .sorted(Comparator.comparingDouble(o -> -shares[o]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static double[] blockMeans(double[] values) {
        return IntStream.range(0, values.length / BLOCK)
                .mapToDouble(block -> Arrays.stream(values, block * BLOCK, (block + 1) * BLOCK)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
    }

    /** The share of a signal's variance that lasts through a block, as a mode's level does in much noise; 0 unless that is clear. */
    private static double lasting(double[] signal) {
        double[] measured = Arrays.stream(signal).filter(Double::isFinite).toArray();
        double[] means = blockMeans(measured);
        double excess = BLOCK * StatUtils.variance(means) / StatUtils.variance(measured) - 1;
        return excess > CLEAR * Math.sqrt(2.0 / means.length) ? excess / (BLOCK - 1) : 0;
    }

    private static double[] column(List<double[]> rows, int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    /** The share of a signal that a line through another explains, so many rows earlier; 0 unless that is clear. */
    private static double foreseen(double[] signal, double[] other, int lag) {
        SimpleRegression line = new SimpleRegression();
        for (int t = lag; t < signal.length; t++) {
            if (!Double.isNaN(signal[t] + other[t - lag])) {
                line.addData(other[t - lag], signal[t]);
            }
        }
        return line.getRSquare() * (double) line.getN() > CLEAR * CLEAR ? line.getRSquare() : 0;
    }

    /** The mean log-density of held-out rows under a regression of this order, with correlated errors. */
    private double heldOut(List<Series> series, int order) {
        RegressionTable table = new RegressionTable(Design.ofOrder(order), series, Resolution.noiseFloors(series));
        int[] path = IntStream.range(0, table.size)
                .map(t -> FactorSearch.isHeldOut(t, table.size) ? -1 : 0)
                .toArray();
        double[] densities = new SwitchingRegression(table, 1, Tying.FREE, Double.POSITIVE_INFINITY, 0, path)
                .decode(0, new int[table.size]);
        return IntStream.range(0, table.size)
                .filter(t -> path[t] < 0 && table.measured(t) > 0)
                .mapToDouble(t -> densities[t] * table.outputs / table.measured(t))
                .average()
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
