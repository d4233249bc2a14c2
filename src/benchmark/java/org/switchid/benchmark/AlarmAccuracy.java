package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Alarms;
import org.switchid.inference.Inference;
import org.switchid.io.RecordingReader;
import org.switchid.plants.PlantFamily;
import org.switchid.plants.WearingFleet;
import org.switchid.training.EmTrainer;
import org.switchid.training.TrainingSettings;

/** Alarms with default settings, each beside a simple rule. {@code -Dhalf=check} takes other faults and other draws. */
final class AlarmAccuracy implements Experiment {

    private static final int TRAINING_ROWS = 400;
    private static final int FIRST_FAULTY_ROW = 160;
    private static final int MACHINES = 30;
    private static final boolean CHECK = "check".equals(System.getProperty("half"));
    private static final int FIRST_SEED = CHECK ? 7001 : 1;

    private final Table table = new Table("Data", "Figure", "switchid", "Simple rule", "The rule");

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        List<String> parts = Selection.among(List.of("skab", "eastman", "cases", "fleets", "healthy"));
        if (parts.contains("skab")) {
            skab(Experiment.folder(data, "skab"));
        }
        if (parts.contains("eastman")) {
            eastman(Experiment.folder(data, "eastman"));
        }
        if (parts.contains("cases")) {
            hardCase(
                    Experiment.folder(data, "cases/sinking"),
                    RecordingReader.inputs().outputs("y"),
                    1);
            hardCase(
                    Experiment.folder(data, "cases/weekly"),
                    RecordingReader.inputs().outputs("y").time("time"),
                    1);
            hardCase(
                    Experiment.folder(data, "cases/new_regime"),
                    RecordingReader.inputs("u").outputs("y"),
                    2);
        }
        if (parts.contains("fleets")) {
            fleets();
        }
        table.print(out);
        if (parts.contains("healthy")) {
            healthy().print(out);
        }
    }

    private static Inference fitted(int modes, List<Recording> data) {
        return Inference.of(
                new EmTrainer(TrainingSettings.builder().modes(modes).build())
                        .fit(new Dataset(data))
                        .model());
    }

    private static double[] novelties(Inference inference, Recording recording) {
        Alarms alarms = inference.alarms(recording);
        return IntStream.range(0, alarms.rows()).mapToDouble(alarms::novelty).toArray();
    }

    /** The model's alarms, and then Hotelling's at the same nominal rate. */
    private static List<Function<Recording, IntPredicate>> rivals(int modes, Recording train) {
        Inference inference = fitted(modes, List.of(train));
        return List.of(
                test -> inference.alarms(test)::isAlarm,
                SimpleAlarms.above(SimpleAlarms.hotelling(train), Alarms.FALSE_ALARMS, List.of(train)));
    }

    private static double percent(IntPredicate flagged, IntStream rows) {
        return 100 * rows.map(t -> flagged.test(t) ? 1 : 0).average().orElseThrow();
    }

    private void add(String data, String figure, int digits, String rule, IntToDoubleFunction ofRival) {
        table.row(
                data,
                figure,
                Table.number(ofRival.applyAsDouble(0), digits),
                Table.number(ofRival.applyAsDouble(1), digits),
                rule);
    }

    private static double[] column(Path file, String name) {
        return RecordingReader.inputs().outputs(name).read(file).outputColumn(0);
    }

    private void skab(Path folder) {
        // Hits, misses, false alarms and quiet rows.
        double[][] counts = new double[2][4];
        for (int number = 0; number < 16; number++) {
            Path file = folder.resolve(number + ".csv");
            Recording all = RecordingReader.inputs()
                    .outputs("2", "3", "4", "5", "6", "7", "8", "9")
                    .read(file);
            double[] faulty = column(file, "anomaly");
            List<Function<Recording, IntPredicate>> rivals = rivals(1, all.slice(0, TRAINING_ROWS));
            for (int rival = 0; rival < counts.length; rival++) {
                IntPredicate flagged = rivals.get(rival).apply(all.slice(TRAINING_ROWS, all.rows()));
                for (int t = TRAINING_ROWS; t < all.rows(); t++) {
                    counts[rival][(faulty[t] > 0 ? 0 : 2) + (flagged.test(t - TRAINING_ROWS) ? 0 : 1)]++;
                }
            }
        }
        add("SKAB, 16 files", "F1", 3, "T²", i -> 2 * counts[i][0] / (2 * counts[i][0] + counts[i][1] + counts[i][2]));
        add("", "Other rows flagged, %", 1, "", i -> 100 * counts[i][2] / (counts[i][2] + counts[i][3]));
    }

    private void eastman(Path folder) {
        Function<String, Recording> read =
                name -> RecordingReader.inputs().outputs("y*").read(folder.resolve(name + ".csv"));
        Recording train = read.apply("train");
        Inference inference = fitted(1, List.of(train));
        List<Function<Recording, IntPredicate>> rivals = Stream.<Function<Recording, double[]>>of(
                        test -> novelties(inference, test), SimpleAlarms.hotelling(train))
                .map(score -> SimpleAlarms.above(score, 0.01, List.of(read.apply("normal"))))
                .toList();
        ToDoubleBiFunction<Integer, Integer> found = (rival, fault) -> {
            Recording test = read.apply(String.format(Locale.ROOT, "fault_%02d", fault));
            return percent(rivals.get(rival).apply(test), IntStream.range(FIRST_FAULTY_ROW, test.rows()));
        };
        int[] faults = CHECK ? new int[] {13, 15, 17, 19, 21} : new int[] {1, 3, 5, 7, 9, 11};
        add(
                "Eastman, faults " + faults[0] + " to " + faults[faults.length - 1],
                "Faulty rows found at 1% false alarms, %",
                1,
                "T²",
                i -> Arrays.stream(faults)
                        .mapToDouble(fault -> found.applyAsDouble(i, fault))
                        .average()
                        .orElseThrow());
        add("Eastman, fault 5", "The same", 1, "T²", i -> found.applyAsDouble(i, 5));
    }

    private void hardCase(Path folder, RecordingReader reader, int modes) {
        Recording test = reader.read(folder.resolve("test.csv"));
        double[] faulty = column(folder.resolve("test.csv"), "new");
        List<IntPredicate> flagged = rivals(modes, reader.read(folder.resolve("train.csv"))).stream()
                .map(rival -> rival.apply(test))
                .toList();
        add(
                "`" + folder.getFileName() + "`",
                "Faulty rows flagged, %",
                1,
                "T²",
                i -> percent(flagged.get(i), IntStream.range(0, faulty.length).filter(t -> faulty[t] > 0)));
        add(
                "",
                "Other rows flagged, %",
                1,
                "",
                i -> percent(flagged.get(i), IntStream.range(0, faulty.length).filter(t -> faulty[t] == 0)));
    }

    /** Trained on the youth of some machines, and tested on the lives of as many others. */
    private void fleets() {
        int draws = 10;
        double[][] warned = new double[2][draws];
        double[][] young = new double[2][draws];
        for (int draw = 0; draw < draws; draw++) {
            WearingFleet fleet = new WearingFleet(FIRST_SEED + draw);
            List<Recording> train = IntStream.range(0, MACHINES)
                    .mapToObj(fleet::life)
                    .map(WearingFleet::youth)
                    .toList();
            Inference inference = fitted(1, train);
            List<Function<Recording, IntPredicate>> rivals = List.of(
                    test -> inference.alarms(test)::isAlarm,
                    SimpleAlarms.above(SimpleAlarms::ownScores, Alarms.FALSE_ALARMS, train));
            for (int i = 0; i < 2 * MACHINES; i++) {
                Recording life = fleet.life(MACHINES + i / 2);
                IntPredicate flagged = rivals.get(i % 2).apply(life);
                warned[i % 2][draw] +=
                        percent(flagged, IntStream.range(life.rows() - 30, life.rows())) >= 10 ? 100.0 / MACHINES : 0;
                young[i % 2][draw] += percent(
                                flagged,
                                IntStream.range(0, WearingFleet.youth(life).rows()))
                        / MACHINES;
            }
        }
        add(
                "10 generated fleets",
                "Machines with 3 alarms in their last 30 rows, %",
                1,
                "Own z-score",
                i -> StatUtils.mean(warned[i]));
        add("", "The worst fleet", 1, "", i -> StatUtils.min(warned[i]));
        add("", "Young rows flagged, %", 2, "", i -> StatUtils.mean(young[i]));
        add("", "The worst fleet", 2, "", i -> StatUtils.max(young[i]));
    }

    /** Each draw is fitted on 2,000 rows and watched for 20,000 others. */
    private static Table healthy() {
        Table rates = new Table(
                "Healthy plants, 5 of each kind", "Flagged at 1%: median, %", "Worst", "At 0.1%: median, %", "Worst");
        for (PlantFamily family : PlantFamily.values()) {
            List<double[]> runs = IntStream.range(FIRST_SEED, FIRST_SEED + 5)
                    .mapToObj(family::draw)
                    .map(plant -> novelties(
                            fitted(plant.modes(), List.of(plant.record(2000, 1).withoutModes())),
                            plant.record(20_000, 2)))
                    .toList();
            IntFunction<double[]> shares = threshold -> runs.stream()
                    .mapToDouble(run -> percent(t -> run[t] > threshold, IntStream.range(0, run.length)))
                    .sorted()
                    .toArray();
            rates.row(
                    family.name().toLowerCase(Locale.ROOT),
                    Table.number(shares.apply(2)[2], 2),
                    Table.number(shares.apply(2)[4], 2),
                    Table.number(shares.apply(3)[2], 2),
                    Table.number(shares.apply(3)[4], 2));
        }
        return rates;
    }
}
