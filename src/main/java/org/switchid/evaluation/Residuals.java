package org.switchid.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Trajectory;

/**
 * Whether one output's one-step errors still hold a pattern. Each error is divided by its predicted standard deviation, and
 * outliers are left out. A model that has caught the dynamics leaves errors that correlate neither with themselves nor with
 * earlier inputs. Pairs of rows never span two recordings.
 */
public final class Residuals {
    private static final int LAGS = 25;
    private static final double SIGNIFICANT = 0.01;
    /** On long data even a harmless correlation is significant. */
    private static final double WEAK = 0.1;

    private final List<Recording> recordings;
    private final String name;
    private final List<double[]> errors = new ArrayList<>();
    private final double count;

    private Residuals(List<Trajectory> modelled, List<Recording> measured, int output) {
        recordings = List.copyOf(measured);
        name = measured.get(0).columns().outputs().get(output);
        for (int r = 0; r < modelled.size(); r++) {
            Trajectory trajectory = modelled.get(r);
            double[] own = measured.get(r).outputColumn(output);
            Arrays.setAll(own, t -> (own[t] - trajectory.output(t, output)) / trajectory.std(t, output));
            Arrays.stream(trajectory.outliers(output)).forEach(t -> own[t] = Double.NaN);
            errors.add(own);
        }
        count = standardise(errors);
    }

    /** The errors of these trajectories, such as {@code segment} or {@code predict} gives, against their recordings. */
    public static Residuals of(List<Trajectory> modelled, List<Recording> measured, int output) {
        Checks.require(
                !modelled.isEmpty()
                        && modelled.size() == measured.size()
                        && IntStream.range(0, modelled.size())
                                .allMatch(r -> modelled.get(r).rows()
                                        == measured.get(r).rows()),
                "each trajectory needs a recording of as many rows");
        return new Residuals(
                modelled,
                measured,
                Checks.inRange(
                        "output", output, 0, measured.get(0).columns().outputs().size() - 1));
    }

    /** Gives the values mean 0 and variance 1, puts 0 where they are missing, and counts the others. */
    private static long standardise(List<double[]> runs) {
        SummaryStatistics seen = new SummaryStatistics();
        runs.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite).forEach(seen::addValue);
        double mean = seen.getMean();
        double spread = Math.sqrt(seen.getPopulationVariance());
        runs.forEach(run ->
                Arrays.setAll(run, t -> Double.isFinite(run[t]) && spread > 0 ? (run[t] - mean) / spread : 0));
        return seen.getN();
    }

    /** The correlation of an error with those 1, 2, ... 25 rows before it. */
    public double[] autocorrelation() {
        return IntStream.rangeClosed(1, LAGS)
                .mapToDouble(lag -> correlation(errors, lag))
                .toArray();
    }

    /** The correlation of an error with an input 0, 1, ... 25 rows before it. */
    public double[] crossCorrelation(int input) {
        List<double[]> values =
                recordings.stream().map(run -> run.inputColumn(input)).toList();
        standardise(values);
        return IntStream.rangeClosed(0, LAGS)
                .mapToDouble(lag -> correlation(values, lag))
                .toArray();
    }

    private double correlation(List<double[]> earlier, int lag) {
        double sum = 0;
        for (int r = 0; r < errors.size(); r++) {
            double[] error = errors.get(r);
            double[] other = earlier.get(r);
            for (int t = lag; t < error.length; t++) {
                sum += error[t] * other[t - lag];
            }
        }
        return sum / Math.max(1, count);
    }

    /** The size that 95% of these correlations stay within if the errors are pure noise. */
    public double band() {
        return 1.96 / Math.sqrt(Math.max(1, count));
    }

    /** The output's name. */
    public String name() {
        return name;
    }

    /** What the correlations say, in a sentence or two. Box and Pierce's test judges the errors, and the largest correlation each input. */
    public String verdict() {
        if (count < 2 * LAGS) {
            return "There are too few measured rows to judge the errors.";
        }
        double[] own = autocorrelation();
        boolean patterned = Gamma.regularizedGammaQ(LAGS / 2.0, count * StatUtils.sumSq(own) / 2) < SIGNIFICANT;
        List<String> inputs = recordings.get(0).columns().inputs();
        // 3.55 standard deviations is the 1% level for the largest of 26.
        List<String> felt = IntStream.range(0, inputs.size())
                .filter(i -> largest(crossCorrelation(i)) > Math.max(WEAK, 3.55 / Math.sqrt(count)))
                .mapToObj(i -> "'" + inputs.get(i) + "'")
                .toList();
        return (!patterned
                        ? "The errors look like noise."
                        : largest(own) < WEAK
                                ? "The errors are correlated in time, but too weakly to matter much."
                                : "The errors are correlated in time, so dynamics are missing: try more states or modes.")
                + (inputs.isEmpty()
                        ? ""
                        : felt.isEmpty()
                                ? " They show no marked trace of the inputs."
                                : " They still depend on " + String.join(", ", felt)
                                        + ": try more states or hidden units.");
    }

    private static double largest(double[] correlations) {
        return Arrays.stream(correlations).map(Math::abs).max().orElseThrow();
    }

    @Override
    public String toString() {
        return "Residuals of " + name + ": " + verdict();
    }
}
