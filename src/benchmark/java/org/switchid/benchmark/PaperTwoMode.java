package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.Recording;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;

/** The paper's second experiment: the two-mode plant, with many test trajectories at each noise level. */
final class PaperTwoMode implements Experiment {
    private static final int TRAJECTORIES = 100;
    private static final int ROWS = 400;

    /** Rows that are cut off, so that each trajectory begins in another state. */
    private static final int RUN_IN = 50;

    /** One model's fitted scores over the trajectories, and its mean prediction score. */
    private record Spread(double mse, double mseVariance, double bfr, double bfrVariance, double predictionBfr) {
        static Spread of(Method.Learned model, List<Recording> tests) {
            List<Errors> fitted = tests.stream()
                    .map(test -> Errors.of(model.fitted(), test, Paper.UNSCORED))
                    .toList();
            double[] mse = fitted.stream().mapToDouble(Errors::mse).toArray();
            double[] bfr = fitted.stream().mapToDouble(Errors::bfr).toArray();
            double[] predicted = tests.stream()
                    .mapToDouble(test ->
                            Errors.of(model.predicted(), test, Paper.UNSCORED).bfr())
                    .toArray();
            return new Spread(
                    StatUtils.mean(mse),
                    StatUtils.variance(mse),
                    StatUtils.mean(bfr),
                    StatUtils.variance(bfr),
                    StatUtils.mean(predicted));
        }
    }

    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Table table = new Table(
                "Noise variance",
                "Method",
                "Fitted MSE, mean",
                "Its variance",
                "Fitted BFR, mean",
                "Its variance",
                "Prediction BFR, mean");
        Map<Method, List<List<Spread>>> byLevel = new EnumMap<>(Method.class);
        for (double noise : Paper.noiseLevels()) {
            Plant plant = PaperPlants.twoMode(noise);
            List<Recording> tests = IntStream.rangeClosed(1, TRAJECTORIES)
                    .mapToObj(i -> plant.record(RUN_IN + ROWS, -i).slice(RUN_IN, RUN_IN + ROWS))
                    .toList();
            for (Method method : Method.values()) {
                List<Spread> seeds = method.learn(plant).stream()
                        .map(model -> Spread.of(model, tests))
                        .toList();
                byLevel.computeIfAbsent(method, key -> new ArrayList<>()).add(seeds);
                table.row(
                        String.valueOf(noise),
                        method.label,
                        Paper.mse(seeds, Spread::mse, 4),
                        String.format(
                                Locale.ROOT,
                                "%.1e",
                                Summary.of(seeds, Spread::mseVariance).median()),
                        Paper.bfr(seeds, Spread::bfr),
                        Table.number(Summary.of(seeds, Spread::bfrVariance).median(), 2),
                        Paper.bfr(seeds, Spread::predictionBfr));
            }
        }
        table.print(out);
        out.printf("The paper has charts and no figures for this comparison.%n%n");
        chart(byLevel, "Mean fitted BFR", Spread::bfr).save("two-mode-bfr", out);
        chart(byLevel, "Mean fitted MSE", Spread::mse).logarithmicUp().save("two-mode-mse", out);
    }

    private static Chart chart(Map<Method, List<List<Spread>>> byLevel, String name, ToDoubleFunction<Spread> figure) {
        Chart chart = new Chart("Two-mode plant", "Measurement noise variance", name).logarithmicAcross();
        byLevel.forEach((method, levels) -> chart.line(
                method.label,
                Paper.noiseLevels(),
                levels.stream()
                        .mapToDouble(seeds -> Summary.of(seeds, figure).median())
                        .toArray()));
        return chart;
    }
}
