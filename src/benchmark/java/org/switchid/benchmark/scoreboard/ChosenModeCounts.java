package org.switchid.benchmark.scoreboard;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.switchid.SwitchId;
import org.switchid.benchmark.Experiment;
import org.switchid.benchmark.Table;
import org.switchid.data.Recording;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.OneModePlant;
import org.switchid.plants.PlantFamily;
import org.switchid.training.TrainingSettings;

/** How often a fit that chooses the number of modes finds the true one, on generated plants with up to 5. It takes {@code -Dhalf=check}. */
public final class ChosenModeCounts implements Experiment {
    private static final int ROWS = 2000;

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Map<Integer, List<Integer>> found = new TreeMap<>();
        BiConsumer<Integer, Recording> fit = (modes, rows) -> found.computeIfAbsent(modes, any -> new ArrayList<>())
                .add(SwitchId.fit(TrainingSettings.builder().autoModes().build(), rows.withoutModes())
                        .model()
                        .modes()
                        .size());
        Half.chosen().draws(4).forEach(seed -> {
            fit.accept(1, ExamplePlants.linear().record(ROWS, seed));
            fit.accept(1, ExamplePlants.nonlinear().record(ROWS, seed));
            fit.accept(1, OneModePlant.bent(seed).run(ROWS, 1).measured());
            List.of(PlantFamily.values()).stream()
                    .map(family -> family.draw(seed))
                    .filter(plant -> plant.modes() <= 5)
                    .forEach(plant -> fit.accept(plant.modes(), plant.record(ROWS, 1)));
        });
        Table table = new Table("True modes", "Plants", "Found", "Too few", "Too many");
        found.forEach((modes, counts) -> table.row(
                String.valueOf(modes),
                String.valueOf(counts.size()),
                String.valueOf(counts.stream().filter(modes::equals).count()),
                String.valueOf(counts.stream().filter(count -> count < modes).count()),
                String.valueOf(counts.stream().filter(count -> count > modes).count())));
        table.print(out);
    }
}
