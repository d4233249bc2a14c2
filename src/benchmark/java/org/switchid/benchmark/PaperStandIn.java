package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.switchid.data.Recording;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;

/** The paper's first experiment, on a stand-in plant with one linear and one nonlinear mode. */
final class PaperStandIn implements Experiment {
    /** The MSE and BFR that the paper prints for its own plant, at each noise level. */
    private static final Map<Method, List<String>> PRINTED = Map.of(
            Method.PUBLISHED, List.of("0.0054, 93.50", "0.0056, 93.39", "0.0155, 89.01", "0.0451, 81.23"),
            Method.KERNEL, List.of("0.0043, 96.49", "0.0684, 71.86", "0.0855, 69.22", "0.1061, 67.22"));

    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Table table = new Table(
                "Noise variance",
                "Method",
                "Fitted MSE",
                "Fitted BFR",
                "Prediction BFR",
                "The paper's MSE, BFR on its own plant");
        Map<Method, double[]> curves = new EnumMap<>(Method.class);
        double[] levels = Paper.noiseLevels();
        for (int level = 0; level < levels.length; level++) {
            Plant plant = PaperPlants.linearAndNonlinear(levels[level]);
            Recording fresh = Paper.fresh(plant);
            for (Method method : List.of(Method.TRUE_PLANT, Method.DEFAULT, Method.PUBLISHED, Method.KERNEL)) {
                List<Method.Learned> models = method.learn(plant);
                List<Errors> fitted = models.stream()
                        .map(model -> Errors.of(model.fitted(), fresh, Paper.UNSCORED))
                        .toList();
                table.row(
                        String.valueOf(levels[level]),
                        method.label,
                        Paper.mse(fitted, Errors::mse, 4),
                        Paper.bfr(fitted, Errors::bfr),
                        Paper.bfr(
                                models,
                                model -> Errors.of(model.predicted(), fresh, Paper.UNSCORED)
                                        .bfr()),
                        PRINTED.containsKey(method) ? PRINTED.get(method).get(level) : "");
                curves.computeIfAbsent(method, key -> new double[levels.length])[level] =
                        Summary.of(fitted, Errors::bfr).median();
            }
        }
        table.print(out);
        Chart chart = new Chart("Linear and nonlinear mode", "Noise variance", "Fitted BFR").logarithmicAcross();
        curves.forEach((method, curve) -> chart.line(method.label, levels, curve));
        chart.save("stand-in", out);
    }
}
