package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.plants.Plant;

/** The experiments of Zhang, Yu and Fabiani's paper. {@code -Dparts=battery,windows} runs only some. */
final class Paper implements Experiment {
    /** The first rows of a test record, in which a model finds its state or fills its lags. */
    static final int UNSCORED = 20;

    @Override
    public void run(Optional<Path> data, PrintStream out) throws Exception {
        Map<String, Experiment> parts = new LinkedHashMap<>();
        parts.put("stand-in", new PaperStandIn());
        parts.put("two-mode", new PaperTwoMode());
        parts.put("battery", new PaperBattery());
        parts.put("recipes", (unused, to) -> PaperStudies.recipes(to));
        parts.put("iterations", (unused, to) -> PaperStudies.iterations(to));
        parts.put("windows", (unused, to) -> PaperStudies.windows(to));
        List<String> chosen = List.of(
                System.getProperty("parts", String.join(",", parts.keySet())).split(",", -1));
        Checks.require(parts.keySet().containsAll(chosen), "the parts are %s, not %s", parts.keySet(), chosen);
        if (data.isPresent() && chosen.contains("battery")) {
            // Missing data should not show only after minutes of other work.
            Experiment.folder(data, "battery");
        }
        out.printf("Median (worst) over %d seeds, on data that no fit or tuning saw.%n%n", Method.SEEDS);
        for (String name : chosen) {
            out.printf("### %s%n%n", name);
            parts.get(name).run(data, out);
        }
    }

    /** The levels of the paper's first table, read as variances of the measurement noise. */
    static double[] noiseLevels() {
        return new double[] {0.001, 0.01, 0.1, 0.2};
    }

    /** A test record. Training records have positive seeds. */
    static Recording fresh(Plant plant) {
        return plant.record(3000, -1);
    }

    static <T> String bfr(List<T> runs, ToDoubleFunction<T> figure) {
        return cell(runs, figure, 100, 1);
    }

    static <T> String mse(List<T> runs, ToDoubleFunction<T> figure, int decimals) {
        return cell(runs, figure, 0, decimals);
    }

    private static <T> String cell(List<T> runs, ToDoubleFunction<T> figure, double ideal, int decimals) {
        Summary summary = Summary.of(runs, figure);
        return runs.size() == 1 ? Table.number(summary.median(), decimals) : summary.cell(ideal, decimals);
    }
}
