package org.switchid.benchmark.scoreboard;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.io.RecordingReader;

/** Reads the folders {@code cases} and {@code states}, whose columns' names tell their roles. */
final class Cases {
    private static final Set<String> NO_SIGNALS =
            Set.of("time", "recording", "mode", "noise_free", "limit", "new", "w");

    private Cases() {}

    static Dataset train(Path data, String name) {
        return read(data.resolve("cases/" + name + "/train.csv"));
    }

    static Dataset test(Path data, String name) {
        return read(data.resolve("cases/" + name + "/test.csv"));
    }

    /** One column of a case's test file. */
    static double[] answer(Path data, String name, String column) {
        return column(data.resolve("cases/" + name + "/test.csv"), column);
    }

    static double[] column(Path file, String name) {
        return RecordingReader.inputs().outputs(name).read(file).outputColumn(0);
    }

    /** With the true modes, if the file has them. */
    static Dataset read(Path file) {
        List<String> header = header(file);
        Map<Boolean, List<String>> signals = header.stream()
                .filter(name -> !NO_SIGNALS.contains(name))
                .collect(Collectors.partitioningBy(name -> name.startsWith("u") || name.equals("outside")));
        RecordingReader reader = RecordingReader.of(new Columns(signals.get(true), signals.get(false)));
        reader = header.contains("mode") ? reader.modes("mode") : reader;
        reader = header.contains("time") ? reader.time("time") : reader;
        return (header.contains("recording") ? reader.sequence("recording") : reader).readAll(List.of(file));
    }

    private static List<String> header(Path file) {
        try (Stream<String> lines = Files.lines(file)) {
            return List.of(lines.findFirst().orElseThrow().split(",", -1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The series of the state benchmarks in one half. */
    static Stream<Path> states(Half half, Path data) {
        try (Stream<Path> files = Files.list(data.resolve("states").resolve(half.folder))) {
            return files.sorted().toList().stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String name(Path file) {
        return file.getFileName().toString().replace(".csv", "");
    }

    static Dataset unlabelled(Dataset data) {
        return new Dataset(
                data.recordings().stream().map(Recording::withoutModes).toList());
    }
}
