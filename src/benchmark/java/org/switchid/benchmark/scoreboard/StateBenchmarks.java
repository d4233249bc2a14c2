package org.switchid.benchmark.scoreboard;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.switchid.benchmark.Experiment;
import org.switchid.benchmark.SeededFit;
import org.switchid.benchmark.Table;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.training.ModesBy;
import org.switchid.training.TrainingSettings;

/** TSSB, UTSA and MoCap beside CLaP's published figures. Each series is fitted once, and segmented. It takes {@code -Dhalf=check}. */
public final class StateBenchmarks implements Experiment {
    private record Scores(double mutualInformation, double randIndex, double cpuSeconds) {}

    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Path folder = Experiment.folder(data, "states");
        Map<String, Double> published = Files.readAllLines(folder.resolve("index.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(
                        cells -> Cases.name(Path.of(cells[0])),
                        cells -> cells[3].isBlank() ? Double.NaN : Double.parseDouble(cells[3])));
        Table table = new Table(
                "Benchmark",
                "Series",
                "True number of modes: AMI (worst)",
                "ARI",
                "CPU s",
                "Auto, by shape: AMI",
                "CLaP");
        for (String benchmark : List.of("tssb", "utsa", "mocap")) {
            List<Path> files = Cases.states(Half.chosen(), folder.getParent())
                    .filter(file -> Cases.name(file).startsWith(benchmark))
                    .toList();
            List<Scores> told =
                    scores(files, modes -> TrainingSettings.builder().modes(modes));
            List<Scores> chosen = scores(
                    files, modes -> TrainingSettings.builder().autoModes().modesBy(ModesBy.SHAPE));
            table.row(
                    benchmark,
                    String.valueOf(files.size()),
                    meanAndWorst(
                            told.stream().mapToDouble(Scores::mutualInformation).toArray()),
                    meanAndWorst(told.stream().mapToDouble(Scores::randIndex).toArray()),
                    Table.number(told.stream().mapToDouble(Scores::cpuSeconds).sum(), 0),
                    meanAndWorst(chosen.stream()
                            .mapToDouble(Scores::mutualInformation)
                            .toArray()),
                    meanAndWorst(files.stream()
                            .map(Cases::name)
                            .mapToDouble(published::get)
                            .toArray()));
        }
        table.print(out);
    }

    private static List<Scores> scores(List<Path> files, IntFunction<TrainingSettings.Builder> settings) {
        return files.stream()
                .map(file -> {
                    Dataset labelled = Cases.read(file);
                    Recording series = labelled.recordings().get(0);
                    SeededFit fit =
                            SeededFit.of(settings.apply(labelled.modeCount()).build(), Cases.unlabelled(labelled));
                    int[] found =
                            Inference.of(fit.fit().model()).segment(series).modes();
                    return new Scores(
                            MutualInformation.adjusted(series.modes(), found),
                            RandIndex.adjusted(series.modes(), found),
                            fit.cpuSeconds());
                })
                .toList();
    }

    private static String meanAndWorst(double[] figures) {
        double mean = Arrays.stream(figures).average().orElseThrow();
        return Double.isNaN(mean)
                ? ""
                : Table.number(mean, 3) + " ("
                        + Table.number(Arrays.stream(figures).min().orElseThrow(), 2) + ")";
    }
}
