package org.switchid.benchmark.scoreboard;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.switchid.benchmark.Experiment;
import org.switchid.benchmark.Processes;
import org.switchid.benchmark.SeededFit;
import org.switchid.benchmark.Table;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.training.TrainingSettings;

/** A default fit in a warm JVM, against the time that PyTorch takes to reach NARX's error. {@code -Dpython} names a Python that has it. */
public final class NarxRace implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Table table = new Table("Series", "NARX's RMSE over ARX's", "PyTorch, CPU s", "switchid's RMSE", "CPU s");
        TrainingSettings settings = TrainingSettings.builder().modes(1).build();
        for (Path file : Cases.states(
                        Half.TUNING, Experiment.folder(data, "states").getParent())
                .toList()) {
            Double narx = PredictionProblems.NARX.get(Cases.name(file));
            if (narx != null) {
                Recording whole = PredictionProblems.longestStretch(file);
                int cut = PredictionProblems.firstTestRow(whole);
                double arx = Rivals.arx(whole.outputColumn(0), cut);
                Dataset train = Dataset.of(whole.slice(0, cut));
                SeededFit.of(settings, train);
                SeededFit warm = SeededFit.of(settings, train);
                table.row(
                        Cases.name(file),
                        Table.number(narx, 2),
                        pyTorch(whole.outputColumn(0), cut, narx * arx),
                        Table.number(
                                PredictionProblems.rmse(Inference.of(warm.fit().model()), whole, cut) / arx, 2),
                        Table.number(warm.cpuSeconds(), 2));
            }
        }
        table.print(out);
    }

    private static String pyTorch(double[] values, int cut, double rmse) throws IOException {
        Path file = Files.write(
                Path.of("target", "narx.txt"),
                Arrays.stream(values).mapToObj(Double::toString).toList());
        double seconds = Double.parseDouble(Processes.output(List.of(
                System.getProperty("python", "python3"),
                "src/benchmark/python/narx.py",
                file.toString(),
                String.valueOf(cut),
                String.valueOf(rmse))));
        return Double.isFinite(seconds) ? Table.number(seconds, 2) : "never";
    }
}
