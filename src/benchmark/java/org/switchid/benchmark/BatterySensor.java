package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Trajectory;
import org.switchid.io.RecordingReader;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** State of charge from current and voltage alone, from cold starts at rows 0, 150 and 300 of each test file. */
public final class BatterySensor implements Experiment {
    private static final int UNSCORED = 30;

    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Path folder = Experiment.folder(data, "battery");
        List<Recording> labelled = read(folder, "train_");
        Dataset blind =
                new Dataset(labelled.stream().map(Recording::withoutModes).toList());
        List<Recording> tests = coldStarts(read(folder, "test_"));
        Table table = new Table(
                "battery: `--goal sensor`",
                "BFR",
                "Mean absolute error, % of charge",
                "95% interval covers, %",
                "Interval score",
                "Modes that match `charging`, %",
                "Longest fit, CPU s");
        addRow(table, "No other setting", blind, tests);
        addRow(table, "`--mode-column charging`", new Dataset(labelled), tests);
        table.print(out);
    }

    public static List<Recording> read(Path folder, String prefix) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .sorted()
                    .map(RecordingReader.inputs("current_A", "voltage_V")
                            .outputs("soc")
                            .modes("charging")::read)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Recording> coldStarts(List<Recording> whole) {
        return whole.stream()
                .flatMap(run -> Stream.of(0, 150, 300).map(from -> run.slice(from, run.rows())))
                .toList();
    }

    private static void addRow(Table table, String name, Dataset train, List<Recording> tests) {
        List<SeededFit> fits = SeededFit.overSeeds(TrainingSettings.builder().goal(Goal.SENSOR), train);
        List<List<Trajectory>> runs = fits.stream()
                .map(fit -> tests.stream()
                        .map(test -> fit.inference().simulate(test, 0))
                        .toList())
                .toList();
        int[] truth = pooled(tests.stream().map(Recording::modes));
        table.row(
                name,
                Summary.of(runs, run -> Scores.of(run, tests, UNSCORED).bfr()).cell(100, 2),
                Summary.of(
                                runs,
                                run -> 100
                                        * Scores.of(run, tests, UNSCORED)
                                                .outputs()
                                                .get(0)
                                                .mae())
                        .cell(0, 3),
                Summary.of(runs, run -> IntervalScore.of(run, tests, UNSCORED).coverage())
                        .cell(95, 0),
                Summary.of(
                                runs,
                                run -> 100
                                        * IntervalScore.of(run, tests, UNSCORED).score())
                        .cell(0, 2),
                Summary.of(runs, run -> {
                            ModeAgreement agreement =
                                    ModeAgreement.of(truth, pooled(run.stream().map(Trajectory::modes)));
                            return 100 * (train.hasModes() ? agreement.accuracyAsNumbered() : agreement.accuracy());
                        })
                        .cell(100, 2),
                SeededFit.longest(fits));
    }

    private static int[] pooled(Stream<int[]> modes) {
        return modes.flatMapToInt(path -> Arrays.stream(path).skip(UNSCORED)).toArray();
    }
}
