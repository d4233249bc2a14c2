package org.switchid.report.internal.explorer;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Alarms;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.Inference;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.model.SwitchingModel;

/** Everything that the explorer's scripts read, as maps, lists and records for JSON. */
public final class ExplorerData {
    private static final int LABEL_BYTES = 400_000;
    private static final int ALTERNATIVE_BYTES = 400_000;
    private static final int NAME_BYTES = 100_000;
    private static final int LONGEST_NAME = 120;

    private record Signal(String name, String unit, List<String> values) {}

    private ExplorerData() {}

    /** The traces, and beside them the data, its labels and the segmentations of these other models. */
    public static Map<String, Object> of(Traces traces, List<SwitchingModel> alternatives) {
        Dataset data = traces.data;
        List<Recording> recordings = data.recordings();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("rows", traces.rows);
        json.put("bucket", traces.bucket);
        json.put("stride", traces.stride);
        json.put("lengths", Strip.pack(recordings.stream().mapToInt(Recording::rows)));
        json.put("recordings", names(recordings));
        TimeAxis.of(recordings).ifPresent(axis -> json.put("time", axis));
        json.put("inputs", signals(traces, data.columns().inputs().subList(0, traces.inputs), data::inputColumn));
        json.put("outputs", signals(traces, data.columns().outputs().subList(0, traces.outputs), data::outputColumn));
        Map<String, Object> runs = new LinkedHashMap<>();
        traces.runs.forEach((kind, outputs) -> runs.put(kind.label(), outputs));
        json.put("runs", runs);
        if (traces.modes != null) {
            json.put("modes", traces.modes);
            json.put("probability", traces.probability);
        }
        if (traces.alarms != null) {
            json.put("alarms", traces.alarms);
            json.put("novelty", traces.novelty);
            json.put("threshold", NoveltyDetector.threshold(Alarms.FALSE_ALARMS));
        }
        json.put("labels", labels(data));
        json.put("alternatives", segmentations(alternatives, recordings));
        return json;
    }

    private static List<Signal> signals(Traces traces, List<String> names, IntFunction<double[]> column) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> new Signal(
                        StringUtils.abbreviateMiddle(names.get(i), "..", LONGEST_NAME),
                        Units.of(traces.data, names.get(i)),
                        traces.packed(column.apply(i))))
                .toList();
    }

    /** As many as fit. The page calls the others by their numbers. */
    private static List<String> names(List<Recording> recordings) {
        List<String> names = new ArrayList<>();
        for (int bytes = 0; names.size() < recordings.size() && bytes < NAME_BYTES; ) {
            String name = StringUtils.abbreviateMiddle(
                    // The page numbers recordings from 0, as the labels do, and so shows no part number beside that.
                    FilenameUtils.getName(recordings.get(names.size()).name().replace('\0', ' '))
                            .replaceFirst(" \\(part \\d+\\)$", ""),
                    "..",
                    LONGEST_NAME);
            bytes += name.getBytes(StandardCharsets.UTF_8).length + 3;
            names.add(name);
        }
        return names;
    }

    private static Strip labels(Dataset data) {
        List<String> words = data.recordings().stream()
                .map(Recording::modeNames)
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(List.of());
        int[] modes = data.recordings().stream()
                .flatMapToInt(one -> Arrays.stream(one.modes()))
                .toArray();
        return Strip.of("Known labels", Traces.names(words, data.modeCount()), modes, LABEL_BYTES);
    }

    private static List<Strip> segmentations(List<SwitchingModel> models, List<Recording> recordings) {
        List<Strip> strips = new ArrayList<>();
        for (SwitchingModel model : models) {
            String title = "Alternative " + (strips.size() + 1);
            try {
                strips.add(Traces.strip(
                        title,
                        model,
                        recordings.stream().map(Inference.of(model)::segment),
                        ALTERNATIVE_BYTES / models.size()));
            } catch (DivergenceException e) {
                strips.add(new Strip(title + " diverges on this data", List.of(), 1, List.of()));
            }
        }
        return strips;
    }
}
