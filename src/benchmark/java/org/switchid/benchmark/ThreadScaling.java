package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.switchid.SwitchId;
import org.switchid.data.Dataset;
import org.switchid.plants.PaperPlants;
import org.switchid.training.EmTrainer;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** Default fits in a warm JVM on one thread and on two, which must give the same model. */
final class ThreadScaling implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Table table = new Table("A default fit in a warm JVM", "1 thread, s", "2 threads, s", "Times faster");
        addRow(
                table,
                "The two-mode plant, 1,000 rows",
                TrainingSettings.builder(),
                Dataset.of(PaperPlants.twoMode().record(1000, 1).withoutModes()));
        if (data.isPresent()) {
            for (String name : LabelledData.REGIMES) {
                LabelledData set = LabelledData.regime(data, name);
                addRow(table, name, TrainingSettings.builder().modes(set.modes()), set.unlabelled());
            }
            addRow(
                    table,
                    "battery",
                    TrainingSettings.builder().goal(Goal.SENSOR),
                    new Dataset(BatterySensor.read(Experiment.folder(data, "battery"), "train_").stream()
                            .map(recording -> recording.withoutModes())
                            .toList()));
        }
        table.print(out);
    }

    private static void addRow(Table table, String name, TrainingSettings.Builder settings, Dataset data)
            throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "benchmarks"));
        Path one = folder.resolve("threads1.zip");
        Path two = folder.resolve("threads2.zip");
        Runnable onOne = () -> fit(settings.threads(1), data, one);
        Runnable onTwo = () -> fit(settings.threads(2), data, two);
        boolean brief = Stopwatch.seconds(onTwo) < 8;
        double[] seconds = Stopwatch.medians(brief ? 1 : 0, brief ? 3 : 1, onOne, onTwo);
        if (Files.mismatch(one, two) >= 0) {
            throw new AssertionError("the model depends on the threads");
        }
        table.row(
                name,
                Table.number(seconds[0], 2),
                Table.number(seconds[1], 2),
                Table.number(seconds[0] / seconds[1], 2));
    }

    private static void fit(TrainingSettings.Builder settings, Dataset data, Path file) {
        SwitchId.save(new EmTrainer(settings.build()).fit(data).model(), file);
    }
}
