package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.switchid.benchmark.baseline.AdamLstm;
import org.switchid.benchmark.baseline.AdamThroughTime;
import org.switchid.benchmark.baseline.Trainee;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.training.EkfOptimizer;
import org.switchid.training.TrainingSettings;

/** Training time to a free-run BFR on the two-mode plant with its modes given: the EKF against two uses of Adam. */
final class Race implements Experiment {
    private static final int SEEDS = Integer.getInteger("seeds", 9);

    /** Tuning has seeds, and so records, of its own. */
    private static final long FIRST_TUNING_SEED = 101;

    /** A method, its settings to choose from by their descriptions, and the processor seconds that a run may take. */
    private record Contestant(
            String name, Map<String, Heat.Entrant> choices, int tuningSeeds, double tuningCap, double cap) {}

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        out.printf(
                "Free-run BFR %.0f on a fresh record, modes given. Median (worst) over %d seeds; > marks a bound.%n%n",
                Heat.TARGET, SEEDS);
        Table table = new Table(
                "Method",
                "Settings chosen",
                "Seeds that arrive",
                "CPU s",
                "Passes",
                "Best BFR",
                "Time over the tuned EKF's");
        List<Heat> reference = List.of();
        for (Contestant contestant : List.of(tunedEkf(), defaultEkf(), throughTime(), lstm())) {
            String choice = tune(contestant);
            List<Heat> heats = LongStream.rangeClosed(1, SEEDS)
                    .mapToObj(seed -> Heat.run(contestant.choices.get(choice), seed, contestant.cap))
                    .toList();
            reference = reference.isEmpty() ? heats : reference;
            table.row(
                    contestant.name,
                    choice,
                    heats.stream().filter(Heat::arrived).count() + " of " + heats.size(),
                    cell(heats, Heat::seconds, 3),
                    cell(heats, Heat::passes, 0),
                    Summary.of(heats, Heat::bfr).cell(100, 1),
                    ratio(heats, reference));
        }
        table.print(out);
    }

    /** The settings that arrive most often, then soonest; if none arrives, those that come nearest. */
    private static String tune(Contestant contestant) {
        // One run for nothing, so that the first settings do not pay for the JIT.
        Heat.run(contestant.choices.values().iterator().next(), FIRST_TUNING_SEED, contestant.tuningCap);
        Map<String, Double> costs = new LinkedHashMap<>();
        contestant.choices.forEach((name, entrant) -> costs.put(
                name,
                LongStream.range(FIRST_TUNING_SEED, FIRST_TUNING_SEED + contestant.tuningSeeds)
                        .mapToObj(seed -> Heat.run(entrant, seed, contestant.tuningCap))
                        .mapToDouble(heat ->
                                heat.arrived() ? heat.seconds() : contestant.tuningCap * (2 + Heat.TARGET - heat.bfr()))
                        .sum()));
        return Collections.min(costs.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private static String cell(List<Heat> heats, ToDoubleFunction<Heat> figure, int decimals) {
        Summary summary = Summary.of(heats, figure);
        return (mostArrive(heats) ? "" : "> ") + Table.number(summary.median(), decimals)
                + (heats.stream().allMatch(Heat::arrived) ? " (" : " (> ") + Table.number(summary.highest(), decimals)
                + ")";
    }

    private static String ratio(List<Heat> heats, List<Heat> reference) {
        double ratio = Summary.of(heats, Heat::seconds).median()
                / Summary.of(reference, Heat::seconds).median();
        return mostArrive(reference) ? (mostArrive(heats) ? "" : "> ") + Table.number(ratio, 1) : "unknown";
    }

    private static boolean mostArrive(List<Heat> heats) {
        return 2 * heats.stream().filter(Heat::arrived).count() > heats.size();
    }

    private static Contestant tunedEkf() {
        Map<String, Heat.Entrant> choices = new LinkedHashMap<>();
        for (double processNoise : new double[] {1e-3, 1e-5}) {
            for (double weightVariance : new double[] {0.01, 0.1}) {
                for (double weightNoise : new double[] {0, 1e-7, 1e-6}) {
                    choices.put(
                            "process noise " + processNoise + ", weight variance " + weightVariance + ", weight noise "
                                    + weightNoise,
                            ekf(TrainingSettings.builder()
                                    .processNoise(processNoise)
                                    .weightVariance(weightVariance)
                                    .weightNoise(weightNoise)));
                }
            }
        }
        return new Contestant("EKF, tuned", choices, 8, 0.2, 2);
    }

    private static Contestant defaultEkf() {
        return new Contestant("EKF", Map.of("the defaults", ekf(TrainingSettings.builder())), 0, 0.2, 2);
    }

    private static Heat.Entrant ekf(TrainingSettings.Builder settings) {
        return (record, seed) -> new Trainee() {
            private final Dataset data = Dataset.of(record);
            private final EkfOptimizer optimizer =
                    EkfOptimizer.untrained(settings.seed(seed).build(), data);

            @Override
            public int advance() {
                optimizer.epoch(data);
                return data.rows();
            }

            @Override
            public double[] simulate(Recording recording) {
                return Inference.of(optimizer.model())
                        .simulateAlongModes(recording, 0)
                        .outputColumn(0);
            }
        };
    }

    private static Contestant throughTime() {
        Map<String, Heat.Entrant> choices = new LinkedHashMap<>();
        for (int slices : new int[] {1, 4}) {
            for (int rows : new int[] {8, 24}) {
                for (double rate : new double[] {0.003, 0.01, 0.03}) {
                    choices.put(
                            slices + " × " + rows + " rows an update, rate " + rate,
                            (record, seed) -> new AdamThroughTime(
                                    new AdamThroughTime.Settings(slices, rows, rate),
                                    EkfOptimizer.untrained(
                                                    TrainingSettings.builder()
                                                            .seed(seed)
                                                            .build(),
                                                    Dataset.of(record))
                                            .model(),
                                    record,
                                    seed));
                }
            }
        }
        return new Contestant("The same networks, Adam through time", choices, 8, 0.3, 2);
    }

    private static Contestant lstm() {
        Map<String, Heat.Entrant> choices = new LinkedHashMap<>();
        for (AdamLstm.Settings settings : List.of(
                new AdamLstm.Settings(16, 32, 18, 0.1),
                new AdamLstm.Settings(16, 64, 12, 0.02),
                new AdamLstm.Settings(16, 64, 12, 0.05),
                new AdamLstm.Settings(16, 64, 12, 0.1),
                new AdamLstm.Settings(16, 128, 12, 0.05),
                new AdamLstm.Settings(16, 64, 9, 0.05),
                new AdamLstm.Settings(16, 128, 6, 0.05),
                new AdamLstm.Settings(8, 64, 12, 0.05),
                new AdamLstm.Settings(32, 64, 12, 0.03))) {
            choices.put(
                    settings.units() + " units, " + settings.slices() + " × " + settings.sliceRows()
                            + " rows an update, rate " + settings.rate(),
                    (record, seed) -> new AdamLstm(settings, Dataset.of(record), seed));
        }
        return new Contestant("DL4J LSTM, Adam", choices, 2, 3, 15);
    }
}
