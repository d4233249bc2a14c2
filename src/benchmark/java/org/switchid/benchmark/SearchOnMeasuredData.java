package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.io.RecordingReader;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.OneModePlant;
import org.switchid.search.Search;
import org.switchid.search.SearchSpace;
import org.switchid.training.EmTrainer;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** A default search beside a default fit, on bent plants, the tanks and the battery. */
final class SearchOnMeasuredData implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Table table = new Table("Test error", "Seeds", "Default fit", "Search", "Modes found", "Longest search, s");
        RecordingReader reader = RecordingReader.inputs("u").outputs("y");
        Path bent = Experiment.folder(data, "cases").resolve("bent_plant");
        addBent(table, "`bent_plant`", reader.read(bent.resolve("train.csv")), reader.read(bent.resolve("test.csv")));
        OneModePlant drawn = OneModePlant.bent(1001);
        addBent(
                table,
                "A drawn bent plant",
                drawn.run(1200, 1).measured(),
                drawn.run(1200, 2).measured());

        Path tanks = Experiment.folder(data, "cascaded_tanks");
        Recording test = reader.read(tanks.resolve("test.csv"));
        addRow(
                table,
                "Tanks, `--goal simulation`: RMSE, V",
                3,
                TrainingSettings.builder().goal(Goal.SIMULATION),
                Dataset.of(reader.read(tanks.resolve("train.csv"))),
                model -> Scores.of(Inference.of(model).simulate(test, 50), test)
                        .outputs()
                        .get(0)
                        .rmse());
        Path battery = Experiment.folder(data, "battery");
        List<Recording> tests = BatterySensor.coldStarts(BatterySensor.read(battery, "test_"));
        addRow(
                table,
                "Battery, `--goal sensor`: mean absolute error, %",
                Integer.getInteger("batterySeeds", 1),
                TrainingSettings.builder().goal(Goal.SENSOR),
                new Dataset(BatterySensor.read(battery, "train_").stream()
                        .map(Recording::withoutModes)
                        .toList()),
                model -> 100
                        * Scores.of(
                                        tests.stream()
                                                .map(run -> Inference.of(model).simulate(run, 0))
                                                .toList(),
                                        tests,
                                        30)
                                .outputs()
                                .get(0)
                                .mae());
        table.print(out);
    }

    private static void addBent(Table table, String name, Recording train, Recording test) {
        addRow(
                table,
                name + ": one-step RMSE",
                3,
                TrainingSettings.builder().modes(1),
                Dataset.of(train),
                model -> Scores.of(List.of(Inference.of(model).predict(test)), List.of(test), 20)
                        .outputs()
                        .get(0)
                        .rmse());
    }

    private static void addRow(
            Table table,
            String name,
            int seeds,
            TrainingSettings.Builder settings,
            Dataset train,
            ToDoubleFunction<SwitchingModel> error) {
        List<double[]> runs = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> {
                    TrainingSettings base = settings.seed(seed).build();
                    long begin = System.nanoTime();
                    SwitchingModel found = Search.over(SearchSpace.around(base))
                            .run(train)
                            .fit()
                            .model();
                    double seconds = (System.nanoTime() - begin) / 1e9;

                    return new double[] {
                        error.applyAsDouble(new EmTrainer(base).fit(train).model()),
                        error.applyAsDouble(found),
                        found.modes().size(),
                        seconds
                    };
                })
                .toList();
        table.row(
                name,
                String.valueOf(seeds),
                Summary.of(runs, run -> run[0]).cell(0, 3),
                Summary.of(runs, run -> run[1]).cell(0, 3),
                runs.stream().map(run -> Table.number(run[2], 0)).collect(Collectors.joining(", ")),
                Table.number(Summary.of(runs, run -> run[3]).highest(), 0));
    }
}
