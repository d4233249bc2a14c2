package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Decoder;
import org.switchid.inference.Inference;
import org.switchid.plants.PlantFamily;
import org.switchid.plants.RandomPlant;
import org.switchid.training.TrainingSettings;

/**
 * Modes found without labels in fresh draws of each {@link PlantFamily}, against the true plants' limits. {@code -Ddraws}
 * and {@code -DfirstDraw} choose the draws, and {@code -Donly} the families.
 */
final class GeneratedModes implements Experiment {
    private static final int DRAWS = Integer.getInteger("draws", 5);
    private static final long FIRST_DRAW = Long.getLong("firstDraw", 1001);
    private static final int ROWS = 2000;

    private record Trial(long seed, RandomPlant plant, ModeScore score, double limit, double cpuSeconds) {
        static Trial of(PlantFamily family, long seed) {
            RandomPlant plant = family.draw(seed);
            SeededFit fit = SeededFit.of(
                    TrainingSettings.builder().modes(plant.modes()).build(),
                    Dataset.of(plant.record(ROWS, 1).withoutModes()));
            List<Recording> tests = List.of(plant.record(ROWS, 2));
            ModeScore limit = ModeScore.of(test -> Inference.of(plant.truth()).segment(test, Decoder.SMOOTHER), tests);
            return new Trial(seed, plant, ModeScore.of(fit, tests), limit.right(), fit.cpuSeconds());
        }

        double right() {
            return score.right();
        }

        double switchRatio() {
            return (double) score.switches() / score.trueSwitches();
        }
    }

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        List<String> chosen = Selection.among(
                Stream.of(PlantFamily.values()).map(GeneratedModes::name).toList());
        out.printf(
                Locale.ROOT,
                "Default settings with the true number of modes, %,d unlabelled training rows, %,d fresh rows."
                        + " Median (worst) over draws %d to %d.%n%n",
                ROWS,
                ROWS,
                FIRST_DRAW,
                FIRST_DRAW + DRAWS - 1);
        Table table = new Table(
                "Family", "Modes right, %", "True plant, %", "Decoded over true switches", "CPU s", "Worst draw");
        Stream.of(PlantFamily.values())
                .filter(family -> chosen.contains(name(family)))
                .forEach(family -> addRow(table, family));
        table.print(out);
    }

    private static void addRow(Table table, PlantFamily family) {
        List<Trial> trials = LongStream.range(FIRST_DRAW, FIRST_DRAW + DRAWS)
                .mapToObj(seed -> Trial.of(family, seed))
                .toList();
        Trial worst = Collections.min(trials, Comparator.comparingDouble(Trial::right));
        table.row(
                name(family),
                Summary.of(trials, Trial::right).cell(100, 1),
                Summary.of(trials, Trial::limit).cell(100, 1),
                Summary.of(trials, Trial::switchRatio).cell(1, 2),
                Summary.of(trials, Trial::cpuSeconds).cell(0, 0),
                worst.seed() + ": " + worst.plant());
    }

    private static String name(PlantFamily family) {
        return family.name().toLowerCase(Locale.ROOT);
    }
}
