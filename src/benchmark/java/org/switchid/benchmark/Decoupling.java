package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.network.Architecture;
import org.switchid.plants.PaperPlants;
import org.switchid.training.Covariance;
import org.switchid.training.EmTrainer;
import org.switchid.training.Fit;
import org.switchid.training.TrainingSettings;

/** What a decoupled covariance saves and gives up, on the two-mode plant with its modes given. */
final class Decoupling implements Experiment {
    private static final int SEEDS = 3;

    private record Trial(double seconds, double bfr, double megabytes) {}

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Table table =
                new Table("Weights a mode", "Covariance", "Free-run BFR, modes given", "Seconds", "Live heap, MB");
        for (int[] hidden : new int[][] {{34}, {70}, {22, 22}, {34, 34}, {67, 67}}) {
            for (Covariance kind : hidden[0] > 40 && hidden.length > 1
                    ? List.of(Covariance.DECOUPLED)
                    : List.of(Covariance.PER_MODE, Covariance.DECOUPLED)) {
                TrainingSettings.Builder settings = TrainingSettings.builder()
                        .hidden(hidden)
                        .covariance(kind)
                        .restarts(1)
                        .iterations(4)
                        .epochs(2);
                List<Trial> trials = IntStream.rangeClosed(1, SEEDS)
                        .mapToObj(seed -> trial(settings.seed(seed).build()))
                        .toList();
                Architecture shape = settings.build().architecture();
                table.row(
                        String.format(Locale.ROOT, "%,d", shape.weightCount(4, 3) + shape.weightCount(4, 1)),
                        kind == Covariance.DECOUPLED ? "decoupled" : "full",
                        Summary.of(trials, Trial::bfr).cell(100, 1),
                        Table.number(Summary.of(trials, Trial::seconds).median(), 1),
                        Table.number(Summary.of(trials, Trial::megabytes).highest(), 0));
            }
        }
        table.print(out);
    }

    private static Trial trial(TrainingSettings settings) {
        DoubleSummaryStatistics heap = new DoubleSummaryStatistics();
        Fit fit = new EmTrainer(settings)
                .withListener((start, iteration, done) -> heap.accept(Stopwatch.liveMegabytes()))
                .fit(PaperPlants.twoMode().record(1000, settings.seed()));
        Recording fresh = PaperPlants.twoMode().record(3000, 1000);
        return new Trial(
                fit.history().get(fit.history().size() - 1).seconds(),
                Scores.of(Inference.of(fit.model()).simulateAlongModes(fresh, 20), fresh)
                        .bfr(),
                heap.getMax());
    }
}
