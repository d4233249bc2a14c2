package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.benchmark.baseline.MomentumGru;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.inference.Trajectory;
import org.switchid.plants.BatteryCell;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** The paper's third experiment: a battery's state of charge, in the paper's kind of score and as a sensor. */
final class PaperBattery implements Experiment {
    private static final int UNSCORED = 30;
    private static final int TUNING_UPDATES = 150;
    private static final int UPDATES = 800;

    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        boolean measured = data.isPresent();
        String cell = measured ? "Measured cell" : "Simulated cell";
        List<Recording> labelled = measured
                ? BatterySensor.read(Experiment.folder(data, "battery"), "train_")
                : List.of(BatteryCell.record(3000, 1));
        List<Recording> whole = measured
                ? BatterySensor.read(Experiment.folder(data, "battery"), "test_")
                : IntStream.rangeClosed(1, 3)
                        .mapToObj(i -> BatteryCell.record(1000, -i))
                        .toList();
        Dataset training =
                new Dataset(labelled.stream().map(Recording::withoutModes).toList());
        List<Recording> tests = BatterySensor.coldStarts(whole);

        Table table = new Table(
                cell,
                "Kind",
                "Reads the SOC",
                "MSE",
                "BFR",
                "Modes that match charging, %",
                "The paper's MSE, BFR on its own cell");
        List<Inference> published = fits(TrainingSettings.published(), training);
        addProduct(table, Method.PUBLISHED.label, published, Inference::segment, tests, "0.0004, 92.62");
        addProduct(
                table, Method.DEFAULT.label, fits(TrainingSettings.builder(), training), Inference::segment, tests, "");
        addRow(table, "The last row's SOC", Kind.PREDICTION, List.of(PaperBattery::lastOutputs), tests, "", "");
        BiFunction<Inference, Recording, Trajectory> freeRun = (model, run) -> model.simulate(run, 0);
        addProduct(table, Method.PUBLISHED.label, published, freeRun, tests, "");
        List<Inference> sensors = fits(TrainingSettings.builder().goal(Goal.SENSOR), training);
        addProduct(table, "switchid, `--goal sensor`", sensors, freeRun, tests, "");
        MomentumGru.Settings settings = tuneGru(training);
        List<Function<Recording, double[]>> grus = IntStream.rangeClosed(1, Method.SEEDS)
                .<Function<Recording, double[]>>mapToObj(
                        seed -> new MomentumGru(settings, UPDATES, training, seed)::simulate)
                .toList();
        String gru = "GRU (re-implementation), " + settings.units() + " units, rate " + settings.rate();
        addRow(table, gru, Kind.SIMULATION, grus, tests, "", "0.0020, 88.25");
        table.print(out);

        Recording shown = whole.get(0);
        double[] rows = IntStream.range(0, shown.rows()).asDoubleStream().toArray();
        Chart chart = new Chart(cell + ", from current and voltage alone", "Row", "State of charge");
        chart.line("GRU (re-implementation)", rows, grus.get(0).apply(shown));
        chart.line("switchid, sensor", rows, sensors.get(0).simulate(shown, 0).outputColumn(0));
        chart.line("True", rows, shown.outputColumn(0));
        chart.save(measured ? "battery-measured" : "battery", out);
    }

    private static List<Inference> fits(TrainingSettings.Builder settings, Dataset training) {
        return IntStream.rangeClosed(1, Method.SEEDS)
                .mapToObj(seed -> Method.fit(settings, seed, training).inference())
                .toList();
    }

    /** Short trainings on the first 70% of each training recording, judged on the rest. */
    private static MomentumGru.Settings tuneGru(Dataset training) {
        Dataset heads = new Dataset(training.recordings().stream()
                .map(run -> run.slice(0, run.rows() * 7 / 10))
                .toList());
        List<Recording> tails = training.recordings().stream()
                .map(run -> run.slice(run.rows() * 7 / 10, run.rows()))
                .toList();
        return Stream.of(8, 16)
                .flatMap(units -> Stream.of(0.03, 0.1, 0.3).map(rate -> new MomentumGru.Settings(units, rate)))
                .map(settings -> Map.entry(
                        settings,
                        Errors.of(new MomentumGru(settings, TUNING_UPDATES, heads, 1)::simulate, tails, UNSCORED)
                                .mse()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static double[] lastOutputs(Recording run) {
        return IntStream.range(0, run.rows())
                .mapToDouble(t -> run.output(Math.max(0, t - 1), 0))
                .toArray();
    }

    private static void addProduct(
            Table table,
            String name,
            List<Inference> models,
            BiFunction<Inference, Recording, Trajectory> use,
            List<Recording> tests,
            String printed) {
        int[] truth = tests.stream()
                .flatMapToInt(test -> Arrays.stream(test.modes()).skip(UNSCORED))
                .toArray();
        Summary matches = Summary.of(
                models,
                model -> 100
                        * ModeAgreement.of(
                                        truth,
                                        tests.stream()
                                                .flatMapToInt(test -> Arrays.stream(use.apply(model, test)
                                                                .modes())
                                                        .skip(UNSCORED))
                                                .toArray())
                                .accuracy());
        List<Function<Recording, double[]>> outputs = models.stream()
                .<Function<Recording, double[]>>map(
                        model -> run -> use.apply(model, run).outputColumn(0))
                .toList();
        addRow(
                table,
                name,
                use.apply(models.get(0), tests.get(0)).kind(),
                outputs,
                tests,
                matches.cell(100, 1),
                printed);
    }

    private static void addRow(
            Table table,
            String name,
            Kind kind,
            List<Function<Recording, double[]>> models,
            List<Recording> tests,
            String matches,
            String printed) {
        List<Errors> errors =
                models.stream().map(model -> Errors.of(model, tests, UNSCORED)).toList();
        table.row(
                name,
                kind.label(),
                kind == Kind.SIMULATION ? "no" : "yes",
                Paper.mse(errors, Errors::mse, 6),
                Paper.bfr(errors, Errors::bfr),
                matches,
                printed);
    }
}
