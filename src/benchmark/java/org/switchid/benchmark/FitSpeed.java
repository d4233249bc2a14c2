package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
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
        List<Recording> recordings = IntStream.rangeClosed(1, 5)
                .mapToObj(seed -> PaperPlants.twoMode().record(1000, seed).withoutModes())
                .toList();
        Table table = new Table("A default fit of 1,000 rows, mean of 5 records", "Seconds", "Against, s", "Ratio");
        Path folder = Files.createDirectories(Path.of("target", "benchmarks"));
        List<String[]> fits = new ArrayList<>();
        for (Recording recording : recordings) {
            Path file = folder.resolve("two_mode_" + fits.size() + ".csv");
            CsvFile.write(recording, file);
            fits.add(new String[] {
                "fit",
                file.toString(),
                "--inputs",
                "u",
                "--outputs",
                "y",
                "--model",
                folder.resolve("process.zip").toString()
            });
        }
        await(launcher(fits.get(0)));
        double[] processes = Stopwatch.medians(
                0,
                1,
                () -> fits.forEach(fit -> await(launcher(fit))),
                () -> fits.forEach(fit -> await(Jvm.start(Main.class, fit))),
                () -> fits.forEach(fit -> await(Jvm.start(OneGraph.class))));
        addRow(
                table,
                "`bin/switchid fit`, against a plain JVM that starts ND4J and builds a graph",
                processes[0],
                processes[2]);
        addRow(table, "The same fit in a plain JVM", processes[1], processes[2]);
        double[] threads = Stopwatch.medians(
                1,
                3,
                () -> recordings.forEach(run -> fit(run, 1, folder)),
                () -> recordings.forEach(run -> fit(run, 2, folder)));
        if (Files.mismatch(folder.resolve("threads1.zip"), folder.resolve("threads2.zip")) >= 0) {
            throw new AssertionError("the model depends on the threads");
        }
        addRow(table, "In a warm JVM: 1 thread, against 2; the same model", threads[0], threads[1]);
        table.print(out);
    }

    private static void addRow(Table table, String name, double seconds, double against) {
        table.row(name, Table.number(seconds / 5, 2), Table.number(against / 5, 2), Table.number(seconds / against, 2));
    }

    private static void fit(Recording recording, int threads, Path folder) {
        SwitchId.save(
                SwitchId.fit(TrainingSettings.builder().threads(threads).build(), recording)
                        .model(),
                folder.resolve("threads" + threads + ".zip"));
    }

    private static Process launcher(String[] arguments) {
        try {
            return new ProcessBuilder(ArrayUtils.insert(0, arguments, "bin/switchid"))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void await(Process process) {
        try {
            int exit = process.waitFor();
            Checks.require(exit == 0, "a process ended with %d", exit);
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
