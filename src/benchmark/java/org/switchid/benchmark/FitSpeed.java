package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.switchid.Jvm;
import org.switchid.SwitchId;
import org.switchid.cli.Main;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.io.CsvFile;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.plants.PaperPlants;
import org.switchid.training.TrainingSettings;

/** A default fit of 1,000 rows: on two threads against one, and as a whole process against ND4J's start alone. */
final class FitSpeed implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Recording recording = PaperPlants.twoMode().record(1000, 1).withoutModes();
        Table table = new Table("A default fit of 1,000 rows", "Seconds", "Against, s", "Ratio");
        Path folder = Files.createDirectories(Path.of("target", "benchmarks"));
        CsvFile.write(recording, folder.resolve("two_mode.csv"));
        double[] processes = Stopwatch.medians(
                1,
                5,
                () -> process(
                        Main.class,
                        "fit",
                        folder.resolve("two_mode.csv").toString(),
                        "--inputs",
                        "u",
                        "--outputs",
                        "y",
                        "--model",
                        folder.resolve("process.zip").toString()),
                () -> process(OneGraph.class));
        addRow(table, "The whole process, against one that starts ND4J and builds a graph", processes);
        double[] threads = Stopwatch.medians(3, 5, () -> fit(recording, 1, folder), () -> fit(recording, 2, folder));
        if (Files.mismatch(folder.resolve("threads1.zip"), folder.resolve("threads2.zip")) >= 0) {
            throw new AssertionError("the model depends on the threads");
        }
        addRow(table, "1 thread, against 2; the same model", threads);
        table.print(out);
    }

    private static void addRow(Table table, String name, double[] seconds) {
        table.row(
                name,
                Table.number(seconds[0], 2),
                Table.number(seconds[1], 2),
                Table.number(seconds[0] / seconds[1], 2));
    }

    private static void fit(Recording recording, int threads, Path folder) {
        SwitchId.save(
                SwitchId.fit(TrainingSettings.builder().threads(threads).build(), recording)
                        .model(),
                folder.resolve("threads" + threads + ".zip"));
    }

    private static void process(Class<?> main, String... arguments) {
        try {
            int exit = Jvm.start(main, arguments).waitFor();
            Checks.require(exit == 0, "%s ended with %d", main, exit);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The least that any DL4J program does. */
    public static final class OneGraph {
        public static void main(String[] arguments) {
            new Architecture(List.of(6), Activation.TANH, true).network(4, 3).toGraph();
        }
    }
}
