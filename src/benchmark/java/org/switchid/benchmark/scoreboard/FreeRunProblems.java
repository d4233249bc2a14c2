package org.switchid.benchmark.scoreboard;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.benchmark.BatterySensor;
import org.switchid.benchmark.IntervalScore;
import org.switchid.benchmark.scoreboard.Problem.Effort;
import org.switchid.benchmark.scoreboard.Problem.Figure;
import org.switchid.benchmark.scoreboard.Problem.Task;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.io.RecordingReader;
import org.switchid.plants.DrivenPlants;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.OneModePlant;
import org.switchid.plants.Plant;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** Fits for a simulation or a sensor, with no setting but the goal. The baseline is the test's own mean. */
final class FreeRunProblems {
    private static final int WARMUP = 50;
    private static final int COLD_ROWS = 30;
    private static final double[] POLES = {0.99, 0.993, 0.996, 0.998, 0.999};

    private FreeRunProblems() {}

    static Stream<Problem> of(Half half, Path data) {
        return Stream.of(
                        half.ifTuning(Stream.of(
                                measured(data, "cascaded_tanks", "test.csv", WARMUP, 1, Effort.SEEDS),
                                measured(data, "emps", "test.csv", 20, 1000, Effort.SEEDS),
                                measured(data, "silverbox", "test_multisine.csv", WARMUP, 1000, Effort.LONG),
                                measured(data, "wiener_hammerstein", "test.csv", WARMUP, 1000, Effort.LONG),
                                new Problem("battery", Effort.SEEDS, () -> battery(data.resolve("battery"))),
                                new Problem(
                                        "slow_pole",
                                        Effort.SEEDS,
                                        () -> slow(
                                                Cases.train(data, "slow_pole"),
                                                Cases.test(data, "slow_pole")
                                                        .recordings()
                                                        .get(0),
                                                Cases.answer(data, "slow_pole", "noise_free"))))),
                        half.ifTuning(Stream.of("dead_time", "many_inputs", "one_loop")
                                .map(name -> new Problem(
                                        name,
                                        Effort.SEEDS,
                                        () -> simulated(
                                                Cases.train(data, name),
                                                Cases.test(data, name)
                                                        .recordings()
                                                        .get(0))))),
                        half.draws(2).flatMap(seed -> Arrays.stream(POLES).mapToObj(pole -> slow(pole, seed))),
                        half.draws(2)
                                .flatMap(seed -> Stream.of(
                                        simulated("rectifier", DrivenPlants.rectifier(), seed),
                                        simulated("friction", DrivenPlants.friction(), seed),
                                        simulated("nonlinear run", ExamplePlants.nonlinear(), seed),
                                        simulated("linear run", ExamplePlants.linear(), seed),
                                        new Problem(
                                                "bent run " + seed,
                                                Effort.ONCE,
                                                () -> simulated(
                                                        Dataset.of(OneModePlant.bent(seed)
                                                                .run(1200, 1)
                                                                .measured()),
                                                        OneModePlant.bent(seed)
                                                                .run(1200, 2)
                                                                .measured())))))
                .flatMap(problems -> problems);
    }

    private static TrainingSettings.Builder simulation() {
        return TrainingSettings.builder().goal(Goal.SIMULATION);
    }

    /** @param units of the figures for each of the file's: volts stay, and the others become millivolts or millimetres */
    private static Problem measured(Path data, String name, String testFile, int warmup, double units, Effort effort) {
        return new Problem(name, effort, () -> {
            RecordingReader reader = RecordingReader.inputs("u").outputs("y");
            return new Task(
                    simulation(),
                    Dataset.of(reader.read(data.resolve(name).resolve("train.csv"))),
                    figures(Group.MEASURED_RUNS, reader.read(data.resolve(name).resolve(testFile)), warmup, units));
        });
    }

    private static Problem simulated(String name, Plant plant, long seed) {
        return new Problem(
                name + " " + seed,
                Effort.ONCE,
                () -> simulated(Dataset.of(plant.record(2000, seed).withoutModes()), plant.record(3000, 1000 + seed)));
    }

    private static Task simulated(Dataset train, Recording test) {
        return new Task(simulation(), train, figures(Group.SIMULATED_RUNS, test, WARMUP, 100 / spread(test)));
    }

    private static double spread(Recording test) {
        return Math.sqrt(StatUtils.populationVariance(test.outputColumn(0)));
    }

    private static List<Figure> figures(Group group, Recording test, int warmup, double units) {
        Function<Inference, IntervalScore> intervals =
                model -> IntervalScore.of(List.of(model.simulate(test, warmup)), List.of(test), warmup);
        return List.of(
                new Figure(
                        group,
                        units * spread(test),
                        model -> units
                                * Scores.of(model.simulate(test, warmup), test)
                                        .outputs()
                                        .get(0)
                                        .rmse()),
                new Figure(
                        Group.INTERVALS,
                        Double.NaN,
                        model -> units * intervals.apply(model).score()),
                new Figure(
                        Group.COVERAGE,
                        Double.NaN,
                        model -> intervals.apply(model).coverage()));
    }

    /** The mean absolute error in % of charge, from cold starts. */
    private static Task battery(Path folder) {
        List<Recording> tests = BatterySensor.coldStarts(BatterySensor.read(folder, "test_"));
        Function<Inference, List<Trajectory>> runs =
                model -> tests.stream().map(test -> model.simulate(test, 0)).toList();
        Function<Inference, IntervalScore> intervals = model -> IntervalScore.of(runs.apply(model), tests, COLD_ROWS);
        return new Task(
                TrainingSettings.builder().goal(Goal.SENSOR),
                Cases.unlabelled(new Dataset(BatterySensor.read(folder, "train_"))),
                new Figure(
                        Group.MEASURED_RUNS,
                        100 * spread(tests.get(0)),
                        model -> 100
                                * Scores.of(runs.apply(model), tests, COLD_ROWS)
                                        .outputs()
                                        .get(0)
                                        .mae()),
                new Figure(
                        Group.INTERVALS,
                        Double.NaN,
                        model -> 100 * intervals.apply(model).score()),
                new Figure(
                        Group.COVERAGE,
                        Double.NaN,
                        model -> intervals.apply(model).coverage()));
    }

    private static Problem slow(double pole, long seed) {
        return new Problem("pole " + pole + " " + seed, Effort.ONCE, () -> {
            OneModePlant plant = OneModePlant.lag(pole, seed);
            OneModePlant.Run test = plant.run(1000, 2);
            return slow(Dataset.of(plant.run(1000, 1).measured()), test.measured(), test.noiseFree());
        });
    }

    private static Task slow(Dataset train, Recording test, double[] noiseFree) {
        double limit = Rivals.bfr(noiseFree, test, WARMUP);
        return new Task(
                simulation(),
                train,
                new Figure(
                        Group.SLOW_POLES,
                        limit,
                        model -> limit - Rivals.bfr(model.simulate(test, WARMUP).outputColumn(0), test, WARMUP)));
    }
}
