package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Decoder;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;
import org.switchid.training.Iteration;
import org.switchid.training.TrainingSettings;

/** What the recipe, the number of EM iterations and the window's length do on the two-mode plant. */
final class PaperStudies {
    private static final int RECIPE_SEEDS = 10;
    private static final double WINDOW_NOISE = 0.1;

    private PaperStudies() {}

    /** The modes right and the fitted BFR on a fresh record. */
    private record Outcome(double modesRight, Errors fitted) {
        static Outcome of(SwitchingModel model, Recording fresh) {
            Trajectory run = Inference.of(model).segment(fresh);
            return new Outcome(
                    100 * ModeAgreement.of(fresh.modes(), run.modes()).accuracy(),
                    Errors.of(same -> run.outputColumn(0), fresh, Paper.UNSCORED));
        }

        static List<Outcome> of(List<SeededFit> fits, Recording fresh) {
            return fits.stream().map(fit -> of(fit.fit().model(), fresh)).toList();
        }

        double bfr() {
            return fitted.bfr();
        }
    }

    private static TrainingSettings.Builder recipe(Method method) {
        return method == Method.PUBLISHED ? TrainingSettings.published() : TrainingSettings.builder();
    }

    static void recipes(PrintStream out) {
        Plant plant = PaperPlants.twoMode();
        Recording fresh = Paper.fresh(plant);
        Table table = new Table(
                "Recipe, " + RECIPE_SEEDS + " seeds",
                "Seeds with 99% of modes right",
                "Modes right, %",
                "Fitted BFR",
                "Simulation BFR, modes given",
                "Iterations that lower the likelihood",
                "CPU s");
        Outcome truth = Outcome.of(plant.truth(), fresh);
        table.row(
                Method.TRUE_PLANT.label,
                "",
                Table.number(truth.modesRight, 1),
                Table.number(truth.bfr(), 1),
                Table.number(freeRun(plant.truth(), fresh), 1),
                "",
                "");
        for (Method method : List.of(Method.DEFAULT, Method.PUBLISHED)) {
            List<SeededFit> fits = Method.fits(plant, recipe(method), RECIPE_SEEDS);
            List<Outcome> outcomes = Outcome.of(fits, fresh);
            double[] gains = fits.stream()
                    .flatMapToDouble(fit -> gains(fit.fit().history()))
                    .toArray();
            table.row(
                    method.label,
                    String.valueOf(outcomes.stream()
                            .filter(one -> one.modesRight >= 99)
                            .count()),
                    Summary.of(outcomes, Outcome::modesRight).cell(100, 1),
                    Paper.bfr(outcomes, Outcome::bfr),
                    Paper.bfr(fits, fit -> freeRun(fit.fit().model(), fresh)),
                    Arrays.stream(gains).filter(gain -> gain < 0).count() + " of " + gains.length,
                    Summary.of(fits, SeededFit::cpuSeconds).cell(0, 2));
        }
        table.print(out);
    }

    private static DoubleStream gains(List<Iteration> history) {
        return IntStream.range(1, history.size())
                .mapToDouble(
                        i -> history.get(i).logLikelihood() - history.get(i - 1).logLikelihood());
    }

    private static double freeRun(SwitchingModel model, Recording fresh) {
        return Evaluation.of(model, Dataset.of(fresh), 0)
                .scores(Kind.SIMULATION_MODES_GIVEN)
                .map(Scores::bfr)
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** Each point is a whole fit with that cap on the iterations, so it shows what a user would get. */
    static void iterations(PrintStream out) throws IOException {
        Plant plant = PaperPlants.twoMode();
        Recording fresh = Paper.fresh(plant);
        double[] caps = {1, 2, 3, 5, 10, 20};
        double limit = Outcome.of(plant.truth(), fresh).fitted.mse();
        Chart chart = new Chart("Two-mode plant", "EM iterations", "Fitted MSE").logarithmicUp();
        chart.line(Method.TRUE_PLANT.label, caps, Vectors.filled(caps.length, limit));
        Table table = new Table(Stream.concat(
                        Stream.of("Fitted MSE after iteration"),
                        Arrays.stream(caps).mapToObj(cap -> Table.number(cap, 0)))
                .toArray(String[]::new));
        for (Method method : List.of(Method.DEFAULT, Method.PUBLISHED)) {
            List<Summary> errors = Arrays.stream(caps)
                    .mapToObj(cap -> Method.fits(plant, recipe(method).iterations((int) cap), Method.SEEDS))
                    .map(fits -> Summary.of(Outcome.of(fits, fresh), one -> one.fitted.mse()))
                    .toList();
            table.row(Stream.concat(Stream.of(method.label), errors.stream().map(error -> error.cell(0, 4)))
                    .toArray(String[]::new));
            chart.line(
                    method.label,
                    caps,
                    errors.stream().mapToDouble(Summary::median).toArray());
        }
        table.print(out);
        out.printf("The true plant's is %s.%n%n", Table.number(limit, 4));
        chart.save("iterations", out);
    }

    /** With much noise, since one row tells the mode where there is little. */
    static void windows(PrintStream out) throws IOException {
        Plant plant = PaperPlants.twoMode(WINDOW_NOISE);
        Recording fresh = Paper.fresh(plant);
        double[] windows = {1, 2, 3, 4, 6};
        double[] learned = new double[windows.length];
        double[] limits = new double[windows.length];
        Table table = new Table(
                "Window, at noise variance " + WINDOW_NOISE,
                "Modes right, %",
                "True plant's",
                "Fitted BFR",
                "True plant's",
                "Fit, CPU s",
                "`segment`, µs a row");
        for (int i = 0; i < windows.length; i++) {
            int window = (int) windows[i];
            List<SeededFit> fits = Method.fits(
                    plant, TrainingSettings.builder().decoder(Decoder.WINDOW).window(window), Method.SEEDS);
            List<Outcome> outcomes = Outcome.of(fits, fresh);
            Outcome truth = Outcome.of(plant.truth().toBuilder().window(window).build(), fresh);
            learned[i] = Summary.of(outcomes, Outcome::modesRight).median();
            limits[i] = truth.modesRight;
            table.row(
                    String.valueOf(window),
                    Summary.of(outcomes, Outcome::modesRight).cell(100, 2),
                    Table.number(truth.modesRight, 2),
                    Paper.bfr(outcomes, Outcome::bfr),
                    Table.number(truth.bfr(), 1),
                    Summary.of(fits, SeededFit::cpuSeconds).cell(0, 1),
                    Table.number(
                            Summary.of(fits, fit -> segmentMicroseconds(fit.inference(), fresh))
                                    .median(),
                            1));
        }
        table.print(out);
        Chart chart = new Chart("Two-mode plant, noise variance " + WINDOW_NOISE, "Window length", "Modes right, %");
        chart.line(Method.TRUE_PLANT.label, windows, limits);
        chart.line(Method.DEFAULT.label, windows, learned);
        chart.save("windows", out);
    }

    private static double segmentMicroseconds(Inference inference, Recording fresh) {
        double begin = Heat.threadSeconds();
        int rows = inference.segment(fresh).rows();
        return 1e6 * (Heat.threadSeconds() - begin) / rows;
    }
}
