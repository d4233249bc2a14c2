package org.switchid.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Kind;
import org.switchid.inference.Trajectory;

/**
 * How close a model's outputs came to the measured ones, in the user's units, over the rows that were measured and lie
 * after the warm-up. Several recordings are pooled.
 */
public final class Scores {
    private final Kind kind;
    private final List<Output> outputs;

    /**
     * One output's scores. They are NaN where there is nothing to score.
     *
     * @param name the output's column
     * @param count the number of values scored
     * @param mse the mean squared error
     * @param mae the mean absolute error
     * @param variance of the measured values
     */
    public record Output(String name, int count, double mse, double mae, double variance) {
        /** The root of the mean squared error. */
        public double rmse() {
            return Math.sqrt(mse);
        }

        /** The best fit rate 100 (1 - RMSE / standard deviation): 100 is perfect, 0 is the mean's. NaN for a constant. */
        public double bfr() {
            return variance > 0 ? 100 * (1 - Math.sqrt(mse / variance)) : Double.NaN;
        }
    }

    Scores(Kind kind, List<Output> outputs) {
        this.kind = kind;
        this.outputs = outputs;
    }

    /** Scores a trajectory against the recording that it was made from. */
    public static Scores of(Trajectory modelled, Recording measured) {
        return of(List.of(modelled), List.of(measured), 0);
    }

    /** Pools trajectories of one kind, each against its recording, and leaves out at least {@code skip} first rows of each. */
    public static Scores of(List<Trajectory> modelled, List<Recording> measured, int skip) {
        Checks.require(
                !modelled.isEmpty() && modelled.size() == measured.size(),
                "there are %d trajectories for %d recordings",
                modelled.size(),
                measured.size());
        Trajectory first = modelled.get(0);
        for (int r = 0; r < modelled.size(); r++) {
            Trajectory one = modelled.get(r);
            Checks.require(
                    one.kind() == first.kind(),
                    "scores of the kinds %s and %s cannot be pooled",
                    first.kind(),
                    one.kind());
            Checks.require(
                    one.rows() == measured.get(r).rows(),
                    "the trajectory has %d rows, but %s",
                    one.rows(),
                    measured.get(r));
            Checks.require(
                    first.columns().outputs().size()
                            == measured.get(r).columns().outputs().size(),
                    "the model has the outputs %s, but %s",
                    first.columns().outputs(),
                    measured.get(r));
        }
        return new Scores(
                first.kind(),
                IntStream.range(0, first.columns().outputs().size())
                        .mapToObj(output -> score(modelled, measured, skip, output))
                        .toList());
    }

    private static Output score(List<Trajectory> modelled, List<Recording> measured, int skip, int output) {
        Errors errors = new Errors();
        for (int r = 0; r < modelled.size(); r++) {
            Trajectory trajectory = modelled.get(r);
            errors.add(
                    measured.get(r),
                    output,
                    Math.max(skip, trajectory.warmup()),
                    row -> trajectory.output(row, output));
        }
        return errors.scores(modelled.get(0).columns().outputs().get(output));
    }

    /** What the scored outputs were allowed to use. */
    public Kind kind() {
        return kind;
    }

    /** Each output's scores, in the model's order. */
    public List<Output> outputs() {
        return outputs;
    }

    /** The mean of the outputs' best fit rates, so that no output counts for more because of its units. */
    public double bfr() {
        return outputs.stream()
                .mapToDouble(Output::bfr)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    @Override
    public String toString() {
        return outputs.stream()
                .map(o -> String.format(Locale.ROOT, "%s BFR %.2f, RMSE %.4g", o.name(), o.bfr(), o.rmse()))
                .collect(Collectors.joining("; ", kind.label() + ": ", ""));
    }
}
