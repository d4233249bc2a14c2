package org.switchid.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.io.RecordingReader;

/** Training and test recordings from the folder of measured data, both with every row's true mode. */
public record LabelledData(Dataset train, List<Recording> tests) {
    public static final List<String> REGIMES = List.of("valve", "bees", "gears", "hydraulic");
    public static final List<String> CASES =
            List.of("variances", "close_levels", "six_levels", "rounded", "twin_outputs", "thermostat");

    private static final int SHORTEST_STRETCH = 40;
    private static final int LABELLED_ROWS = 20;

    public static LabelledData regime(Optional<Path> data, String name) {
        return read(reader(name).sequence("recording").modes("mode"), Experiment.folder(data, "regimes/" + name));
    }

    /** A regime's training recordings with only the labels of its column {@code few}. */
    public static Dataset regimeWithFewLabels(Optional<Path> data, String name) {
        Path file = Experiment.folder(data, "regimes/" + name).resolve("train.csv");
        return reader(name).sequence("recording").modes("few").readAll(List.of(file));
    }

    public static LabelledData hardCase(Optional<Path> data, String name) {
        return read(reader(name).modes("mode"), Experiment.folder(data, "cases/" + name));
    }

    public static LabelledData occupancy(Optional<Path> data) {
        Path folder = Experiment.folder(data, "occupancy");
        RecordingReader reader = RecordingReader.inputs()
                .outputs("Temperature", "Humidity", "Light", "CO2")
                .modes("Occupancy");
        return new LabelledData(
                Dataset.of(reader.read(folder.resolve("train.csv"))),
                Stream.of("test1.csv", "test2.csv")
                        .map(file -> reader.read(folder.resolve(file)))
                        .toList());
    }

    /** The six sequences serve for both training and testing. */
    public static LabelledData mocap6(Optional<Path> data) {
        Path folder = Experiment.folder(data, "mocap6");
        Dataset sequences = RecordingReader.inputs()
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
                .modes("mode")
                .readAll(IntStream.rangeClosed(1, 6)
                        .mapToObj(i -> folder.resolve("seq" + i + ".csv"))
                        .toList());
        return new LabelledData(sequences, sequences.recordings());
    }

    private static RecordingReader reader(String name) {
        return switch (name) {
            case "valve" ->
                RecordingReader.inputs()
                        .outputs(
                                "acc1",
                                "acc2",
                                "current",
                                "pressure",
                                "temperature",
                                "thermocouple",
                                "voltage",
                                "flow");
            case "bees" -> RecordingReader.inputs().outputs("x", "y", "turn");
            case "gears" -> RecordingReader.inputs("wheel").outputs("turbine");
            case "hydraulic" -> RecordingReader.inputs("pressure").outputs("flow", "power");
            case "variances", "close_levels", "six_levels" ->
                RecordingReader.inputs().outputs("y");
            case "rounded" -> RecordingReader.inputs("u").outputs("y");
            case "twin_outputs" -> RecordingReader.inputs("u").outputs("y", "y_fahrenheit");
            case "thermostat" -> RecordingReader.inputs("outside").outputs("room");
            default -> throw new IllegalArgumentException("the columns of '" + name + "' are not known");
        };
    }

    private static LabelledData read(RecordingReader reader, Path folder) {
        return new LabelledData(
                reader.readAll(List.of(folder.resolve("train.csv"))),
                reader.readAll(List.of(folder.resolve("test.csv"))).recordings());
    }

    /** The true number of modes. */
    public int modes() {
        return 1
                + train.recordings().stream()
                        .flatMapToInt(recording -> Arrays.stream(recording.modes()))
                        .max()
                        .orElseThrow();
    }

    public Dataset unlabelled() {
        return new Dataset(
                train.recordings().stream().map(Recording::withoutModes).toList());
    }

    /** The training data, labelled only in the middle of the first, middle and last long stretch of each mode. */
    public Dataset withThreeStretches() {
        List<Recording> recordings = train.recordings();
        List<int[]> labels =
                unlabelled().recordings().stream().map(Recording::modes).toList();
        for (int mode = 0; mode < modes(); mode++) {
            List<Stretch> stretches = longStretches(mode);
            for (int index : new int[] {0, stretches.size() / 2, stretches.size() - 1}) {
                Stretch stretch = stretches.get(index);
                int first = (stretch.from + stretch.to - LABELLED_ROWS) / 2;
                Arrays.fill(labels.get(stretch.recording), first, first + LABELLED_ROWS, mode);
            }
        }
        return new Dataset(IntStream.range(0, recordings.size())
                .mapToObj(r -> recordings.get(r).withModes(labels.get(r)))
                .toList());
    }

    private record Stretch(int recording, int from, int to) {}

    private List<Stretch> longStretches(int mode) {
        List<Stretch> stretches = new ArrayList<>();
        for (int r = 0; r < train.recordings().size(); r++) {
            int[] path = train.recordings().get(r).modes();
            int from = 0;
            for (int to = 1; to <= path.length; to++) {
                if (to == path.length || path[to] != path[from]) {
                    if (path[from] == mode && to - from >= SHORTEST_STRETCH) {
                        stretches.add(new Stretch(r, from, to));
                    }
                    from = to;
                }
            }
        }
        return stretches;
    }
}
