package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Trajectory;
import org.switchid.io.RecordingReader;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** A free run of a data set's test file, after a fit with {@code --goal simulation} and no other setting. */
record PublicPlant(String folder, String testFile, int warmup, String unit, double unitsPerBase, List<String> inputs)
        implements Experiment {
    private static final List<String> ONE = List.of("u");

    static final List<PublicPlant> ALL = List.of(
            new PublicPlant("cascaded_tanks", "test.csv", 50, "V", 1, ONE),
            new PublicPlant("silverbox", "test_multisine.csv", 50, "mV", 1000, ONE),
            new PublicPlant("emps", "test.csv", 20, "mm", 1000, ONE),
            new PublicPlant("wiener_hammerstein", "test.csv", 50, "mV", 1000, ONE),
            new PublicPlant("cases/dead_time", "test.csv", 50, "thousandths", 1000, ONE),
            new PublicPlant(
                    "cases/many_inputs",
                    "test.csv",
                    50,
                    "thousandths",
                    1000,
                    IntStream.range(0, 8).mapToObj(i -> "u" + i).toList()));

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        RecordingReader reader = RecordingReader.of(new Columns(inputs, List.of("y")));
        Recording train = reader.read(Experiment.folder(data, folder).resolve("train.csv"));
        Recording test = reader.read(Experiment.folder(data, folder).resolve(testFile));
        List<SeededFit> fits = SeededFit.overSeeds(TrainingSettings.builder().goal(Goal.SIMULATION), Dataset.of(train));
        List<Trajectory> runs =
                fits.stream().map(fit -> fit.inference().simulate(test, warmup)).toList();
        List<IntervalScore> intervals = runs.stream()
                .map(run -> IntervalScore.of(List.of(run), List.of(test), warmup))
                .toList();
        new Table("Data", "RMSE", "BFR", "95% interval covers, %", "Interval score", "Longest fit, CPU s")
                .row(
                        folder + ", " + unit,
                        Summary.of(
                                        runs,
                                        run -> unitsPerBase
                                                * Scores.of(run, test)
                                                        .outputs()
                                                        .get(0)
                                                        .rmse())
                                .cell(0, 3),
                        Summary.of(runs, run -> Scores.of(run, test).bfr()).cell(100, 1),
                        Summary.of(intervals, IntervalScore::coverage).cell(95, 0),
                        Summary.of(intervals, one -> unitsPerBase * one.score()).cell(0, 2),
                        SeededFit.longest(fits))
                .print(out);
    }
}
