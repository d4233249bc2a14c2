package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.SwitchId;
import org.switchid.data.Recording;
import org.switchid.inference.Alarms;
import org.switchid.inference.Inference;
import org.switchid.io.RecordingReader;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;

/** Alarms with default settings on SKAB's protocol, and on a regime that the training data lack. */
final class AlarmAccuracy implements Experiment {
    private static final int TRAINING_ROWS = 400;
    private static final int FILES = 16;
    private static final RecordingReader SENSORS =
            RecordingReader.inputs().outputs("2", "3", "4", "5", "6", "7", "8", "9");

    /** Rows by whether they raised an alarm and whether they should have. */
    private record Counts(long hits, long misses, long falseAlarms, long quiet) {
        static Counts of(Alarms alarms, double[] truth) {
            long[] counts = new long[4];
            IntStream.range(0, truth.length)
                    .forEach(t -> counts[(truth[t] > 0 ? 0 : 2) + (alarms.isAlarm(t) ? 0 : 1)]++);
            return new Counts(counts[0], counts[1], counts[2], counts[3]);
        }

        Counts plus(Counts other) {
            return new Counts(
                    hits + other.hits, misses + other.misses, falseAlarms + other.falseAlarms, quiet + other.quiet);
        }

        void addTo(Table table, String name) {
            table.row(
                    name,
                    Table.number(2.0 * hits / (2 * hits + misses + falseAlarms), 3),
                    Table.number(100.0 * hits / (hits + misses), 1),
                    Table.number(100.0 * falseAlarms / (falseAlarms + quiet), 1));
        }
    }

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Path root = data.orElseThrow(() -> new IllegalArgumentException("this benchmark needs --data DIR"));
        Table table = new Table("Data", "F1", "Faulty rows flagged, %", "Other rows flagged, %");
        List<Counts> files = IntStream.range(0, FILES)
                .mapToObj(file -> skab(root.resolve("skab").resolve(file + ".csv")))
                .toList();
        pooled(files.subList(0, FILES / 2)).addTo(table, "SKAB, files 0 to 7");
        pooled(files.subList(FILES / 2, FILES)).addTo(table, "SKAB, files 8 to 15");
        pooled(files).addTo(table, "SKAB, all 16");
        newRegime(root.resolve("cases").resolve("new_regime")).addTo(table, "A regime that the training data lack");
        table.print(out);
    }

    private static Counts pooled(List<Counts> files) {
        return files.stream().reduce(Counts::plus).orElseThrow();
    }

    private static Counts skab(Path file) {
        Recording all = SENSORS.read(file);
        SwitchingModel model = SwitchId.fit(TrainingSettings.builder().modes(1).build(), all.slice(0, TRAINING_ROWS))
                .model();
        return Counts.of(
                Inference.of(model).alarms(all.slice(TRAINING_ROWS, all.rows())),
                Arrays.copyOfRange(column(file, "anomaly"), TRAINING_ROWS, all.rows()));
    }

    private static Counts newRegime(Path folder) {
        RecordingReader reader = RecordingReader.inputs("u").outputs("y");
        SwitchingModel model = SwitchId.fit(
                        TrainingSettings.builder().build(), reader.read(folder.resolve("train.csv")))
                .model();
        Path test = folder.resolve("test.csv");
        return Counts.of(Inference.of(model).alarms(reader.read(test)), column(test, "new"));
    }

    private static double[] column(Path file, String name) {
        return RecordingReader.inputs().outputs(name).read(file).outputColumn(0);
    }
}
