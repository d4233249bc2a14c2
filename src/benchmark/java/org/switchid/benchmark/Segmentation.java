package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.io.RecordingReader;
import org.switchid.training.TrainingSettings;

/** Modes found with no labels, against labels that the data sets' authors made. */
final class Segmentation implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Table table = new Table(
                "Segmentation without labels", "Modes right, %", "Always the commonest label, %", "Longest fit, CPU s");
        Path room = Experiment.folder(data, "occupancy");
        RecordingReader sensors = RecordingReader.inputs()
                .outputs("Temperature", "Humidity", "Light", "CO2")
                .modes("Occupancy");
        addRow(
                table,
                "occupancy, test files: `--modes 2 --states 4 --hidden none`",
                TrainingSettings.builder().modes(2).states(4).hidden(),
                List.of(sensors.read(room.resolve("train.csv"))),
                List.of(sensors.read(room.resolve("test1.csv")), sensors.read(room.resolve("test2.csv"))));
        RecordingReader body = RecordingReader.inputs()
                .outputs(
                        "root.ty",
                        "lowerback.rx",
                        "lowerback.ry",
                        "upperneck.ry",
                        "rhumerus.rz",
                        "rradius.rx",
                        "lhumerus.rz",
                        "lradius.rx",
                        "rtibia.rx",
                        "rfoot.rx",
                        "ltibia.rx",
                        "lfoot.rx")
                .modes("mode");
        List<Recording> sequences = IntStream.rangeClosed(1, 6)
                .mapToObj(i -> body.read(Experiment.folder(data, "mocap6").resolve("seq" + i + ".csv")))
                .toList();
        addRow(
                table,
                "mocap6, the six sequences that it was fitted to: `--modes 12 --states 4 --hidden none`",
                TrainingSettings.builder().modes(12).states(4).hidden(),
                sequences,
                sequences);
        table.print(out);
    }

    private static void addRow(
            Table table, String name, TrainingSettings.Builder settings, List<Recording> train, List<Recording> tests) {
        List<SeededFit> fits = SeededFit.overSeeds(
                settings,
                new Dataset(train.stream().map(Recording::withoutModes).toList()));
        int[] truth =
                tests.stream().flatMapToInt(test -> Arrays.stream(test.modes())).toArray();
        List<ModeAgreement> agreements = fits.stream()
                .map(fit -> ModeAgreement.of(
                        truth,
                        tests.stream()
                                .flatMapToInt(test -> Arrays.stream(
                                        fit.inference().segment(test).modes()))
                                .toArray()))
                .toList();
        table.row(
                name,
                Summary.of(agreements, agreement -> 100 * agreement.accuracy()).cell(100, 1),
                Table.number(100 * agreements.get(0).baseline(), 1),
                SeededFit.longest(fits));
    }
}
