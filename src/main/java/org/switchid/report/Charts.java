package org.switchid.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.OptionalLibrary;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.Residuals;
import org.switchid.inference.Alarms;
import org.switchid.inference.Trajectory;
import org.switchid.search.SearchResult;
import org.switchid.search.Stage;
import org.switchid.search.Trial;
import org.switchid.search.internal.Candidates;
import org.switchid.training.Fit;
import org.switchid.training.Iteration;

/** Charts for files and notebooks. Those that get a recording with times have these along their axis. */
public final class Charts {
    private static final int HEIGHT = 280;

    private Charts() {}

    /** One input or output of a recording, by its name. */
    public static Chart signal(Recording recording, String column) {
        requireLibrary();
        int input = recording.columns().inputs().indexOf(column);
        int output = recording.columns().outputs().indexOf(column);
        Checks.require(input >= 0 || output >= 0, "there is no column '%s' in %s", column, recording);
        double[] values = output >= 0 ? recording.outputColumn(output) : recording.inputColumn(input);
        RowAxis axis = new RowAxis(values.length, 0, values.length);
        return axis.canvas(180, column, "", recording.times())
                .line(" ", axis.placesOfExtremes(), axis.extremes(row -> values[row]), Canvas.INK, 1.2f)
                .finish();
    }

    /** Each row's novelty, and the threshold of the alarm. */
    public static Chart novelty(Alarms alarms) {
        requireLibrary();
        RowAxis axis = new RowAxis(alarms.rows(), 0, alarms.rows());
        return axis.canvas(220, "Novelty", "novelty", List.of())
                .line("novelty", axis.placesOfExtremes(), axis.extremes(alarms::novelty), Canvas.INK, 1.2f)
                .line(
                        "alarm above",
                        new double[] {0, alarms.rows() - 1},
                        Vectors.filled(2, alarms.threshold()),
                        Canvas.colour(5),
                        1.5f)
                .finish();
    }

    /** One modelled output alone, with its 95% interval and the modes shaded behind. */
    public static Chart outputs(Trajectory modelled, int output) {
        requireLibrary();
        List<String> names = modelled.columns().outputs();
        double[][] unmeasured = new double[names.size()][];
        Arrays.fill(unmeasured, Vectors.filled(modelled.rows(), Double.NaN));
        return outputs(
                modelled, Recording.ofColumns(new Columns(List.of(), names), new double[0][], unmeasured), output);
    }

    /** One output, measured and modelled, with its 95% interval and the modes shaded behind. */
    public static Chart outputs(Trajectory modelled, Recording measured, int output) {
        requireLibrary();
        return outputs(modelled, measured, output, 0, modelled.rows());
    }

    /** The same for the rows from {@code from} up to, but without, {@code to}. */
    public static Chart outputs(Trajectory modelled, Recording measured, int output, int from, int to) {
        requireLibrary();
        return new TimeCharts(modelled, from, to).outputs(measured, output);
    }

    /** The modes' probabilities, stacked. */
    public static Chart probabilities(Trajectory trajectory) {
        requireLibrary();
        return new TimeCharts(trajectory, 0, trajectory.rows()).probabilities();
    }

    /** For each mode, the share of its stays that last at least so many rows. */
    public static Chart dwellTimes(List<Trajectory> trajectories) {
        requireLibrary();
        Canvas canvas = new Canvas(Canvas.NARROW, HEIGHT, "Dwell times", "rows", "share of stays at least as long")
                .yRange(0, 1)
                .rowsOnX();
        List<int[]> stays = Stays.of(trajectories);
        for (int mode = 0; mode < stays.size(); mode++) {
            int[] lengths = stays.get(mode);
            int steps = Math.min(200, lengths.length);
            canvas.line(
                    Phrases.mode(trajectories.get(0).modeNames(), mode),
                    IntStream.rangeClosed(0, 2 * steps)
                            .mapToDouble(i ->
                                    i == 0 ? 0 : lengths[(int) ((long) ((i - 1) / 2) * lengths.length / steps)])
                            .toArray(),
                    IntStream.rangeClosed(0, 2 * steps)
                            .mapToDouble(i -> 1 - Math.floor(i / 2.0) / steps)
                            .toArray(),
                    Canvas.colour(mode),
                    2);
        }
        return canvas.finish();
    }

    /** The score of each iteration of the winning start. */
    public static Chart convergence(Fit fit) {
        requireLibrary();
        double[] numbers = fit.history().stream().mapToDouble(Iteration::number).toArray();
        double[] scores = fit.history().stream()
                .mapToDouble(iteration -> Double.isFinite(iteration.score()) ? iteration.score() : Double.NaN)
                .toArray();
        return new Canvas(Canvas.NARROW, HEIGHT, "Convergence", "iteration", "score")
                .rowsOnX()
                .line("score", numbers, scores, Canvas.colour(0), 2)
                .points(
                        "kept",
                        new double[] {fit.best().number()},
                        new double[] {fit.best().score()},
                        1)
                .finish();
    }

    /** The errors' autocorrelation, with its band. */
    public static Chart autocorrelation(Residuals residuals) {
        requireLibrary();
        return correlations("Autocorrelation of the errors of " + residuals.name(), residuals, 1)
                .points(
                        "errors",
                        IntStream.rangeClosed(1, residuals.autocorrelation().length)
                                .asDoubleStream()
                                .toArray(),
                        residuals.autocorrelation(),
                        0)
                .finish();
    }

    /** The errors' correlation with each input, with its band. */
    public static Chart crossCorrelation(Residuals residuals, List<String> inputs) {
        requireLibrary();
        Canvas canvas =
                correlations("Correlation of the errors of " + residuals.name() + " with the inputs", residuals, 0);
        for (int input = 0; input < inputs.size(); input++) {
            double[] values = residuals.crossCorrelation(input);
            canvas.points(
                    inputs.get(input),
                    IntStream.range(0, values.length).asDoubleStream().toArray(),
                    values,
                    input);
        }
        return canvas.finish();
    }

    private static Canvas correlations(String title, Residuals residuals, int firstLag) {
        return new Canvas(Canvas.NARROW, HEIGHT, title, "lag, rows", "correlation")
                .decimalsOnY()
                .band(
                        "95% band",
                        new double[] {firstLag, residuals.autocorrelation().length},
                        Vectors.filled(2, -residuals.band()),
                        Vectors.filled(2, residuals.band()),
                        Canvas.faint(Canvas.INK, 35));
    }

    /** Every trial's score against one of the {@link org.switchid.search.SearchSpace#varied} settings. */
    public static Chart scores(SearchResult search, String setting) {
        requireLibrary();
        Checks.require(
                search.space().varied().contains(setting),
                "the search varied %s, and not '%s'",
                search.space().varied(),
                setting);
        Canvas canvas = new Canvas(Canvas.NARROW, HEIGHT, "Score against " + setting, setting, "held-out score");
        Object sample = Candidates.value(search.best().settings(), setting);
        List<String> words = sample instanceof Number
                ? List.of()
                : search.trials().stream()
                        .map(trial -> word(trial, setting))
                        .distinct()
                        .sorted()
                        .toList();
        ToDoubleFunction<Trial> place = trial -> Candidates.value(trial, setting) instanceof Number number
                ? sample instanceof Double ? Math.log10(number.doubleValue()) : number.doubleValue()
                : words.indexOf(word(trial, setting));
        if (sample instanceof Double) {
            canvas.xLabels(tick -> String.format(Locale.ROOT, "%.2g", Math.pow(10, tick)));
        } else if (words.isEmpty()) {
            canvas.wholeNumbersOnX();
        } else {
            canvas.xLabels(tick -> Math.abs(tick - Math.rint(tick)) < 1e-9 && tick > -0.5 && tick < words.size() - 0.5
                    ? words.get((int) Math.rint(tick))
                    : " ");
        }
        int index = 0;
        for (Stage stage : Stage.values()) {
            List<Trial> trials = search.trials().stream()
                    .filter(trial -> trial.stage() == stage && trial.failure().isEmpty())
                    .toList();
            canvas.points(
                    stage.name().toLowerCase(Locale.ROOT),
                    trials.stream().mapToDouble(place).toArray(),
                    trials.stream().mapToDouble(Trial::score).toArray(),
                    index++);
        }
        return canvas.finish();
    }

    private static String word(Trial trial, String setting) {
        return Candidates.value(trial, setting).toString().toLowerCase(Locale.ROOT);
    }

    private static void requireLibrary() {
        OptionalLibrary.XCHART.require("to draw charts");
    }
}
