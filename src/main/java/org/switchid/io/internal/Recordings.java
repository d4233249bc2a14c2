package org.switchid.io.internal;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.io.Fill;

/** Turns the rows of one or more sources into a data set: fills, splits, resamples and numbers the modes. */
public final class Recordings {
    private record Part(String name, Stretch stretch, double step) {}

    private final Request request;
    private final Columns columns;
    private final ModeLabels labels;
    private final Deque<Part> parts = new ArrayDeque<>();
    private long held;

    /** Starts with no sources. */
    public Recordings(Request request) {
        Checks.require(
                request.step == null || request.timeColumn != null, "--resample needs a time column: give --time");
        Checks.require(request.maxGap == null || request.step != null, "--max-gap needs --resample");
        this.request = request;
        columns = new Columns(request.inputs, request.outputs);
        labels = new ModeLabels(request.modeNames);
    }

    /** Reads these files in order. */
    public static Dataset read(Request request, List<Path> files) {
        Recordings recordings = new Recordings(request);
        for (Path file : files) {
            try (DataFile data = DataFile.open(file);
                    TableRows rows = data.rows(request.dialect, request.sourceColumns())) {
                recordings.add(rows);
                rows.notes().forEach(request.notes);
            }
        }
        return recordings.dataset();
    }

    /** Reads a source to its end. */
    public void add(Rows source) {
        String name = source.name();
        Rows rows = request.transform == null ? source : new TransformedRows(source, request.transform);
        List<Stretch> stretches = new Collector(rows, request, labels).collect(held);
        if (stretches.size() > 1) {
            request.notes.accept(name + ": column '" + request.sequenceColumn + "' splits it into " + stretches.size()
                    + " recordings");
        }
        if (request.fill != null) {
            fill(name, stretches, request.fill);
        }
        double step = Sampling.usualStep(name, stretches);
        if (request.step != null) {
            stretches = resample(name, stretches, request.step, step);
            step = request.step;
        } else {
            Sampling.unevenness(stretches, step).ifPresent(note -> request.notes.accept(name + ": " + note));
        }
        Part first = parts.peekFirst();
        if (first != null && Math.abs(step - first.step()) > 0.02 * step) {
            request.notes.accept(name + ": its step is " + Sampling.shown(step) + ", but that of " + first.name()
                    + " is " + Sampling.shown(first.step()) + "; --resample STEP gives them the same");
        }
        for (int i = 0; i < stretches.size(); i++) {
            parts.add(
                    new Part(stretches.size() == 1 ? name : name + " (part " + (i + 1) + ")", stretches.get(i), step));
            held += stretches.get(i).rows() * (request.signals().size() + 1L);
        }
    }

    private void fill(String name, List<Stretch> stretches, Fill method) {
        for (int i = 0; i < request.inputs.size(); i++) {
            long total = 0;
            for (Stretch stretch : stretches) {
                int filled = stretch.fill(i, method);
                Checks.require(
                        filled >= 0, "%s: input '%s' has no value in a whole recording", name, request.inputs.get(i));
                total += filled;
            }
            if (total > 0) {
                request.notes.accept(name + ": filled " + TableRows.count(total, "value") + " of input '"
                        + request.inputs.get(i) + "'");
            }
        }
    }

    private List<Stretch> resample(String name, List<Stretch> stretches, double step, double usual) {
        double maxGap = request.maxGap != null ? request.maxGap : Sampling.longGap(step, usual);
        List<Stretch> pieces = stretches.stream()
                .flatMap(stretch -> Sampling.split(name, stretch, maxGap).stream())
                .toList();
        long rows = (long) pieces.stream()
                .mapToDouble(piece -> Sampling.resampledRows(piece, step))
                .sum();
        Limits.check(name, rows, Limits.ROWS, "rows at this step of --resample");
        Limits.checkHeap(name, held + rows * (request.signals().size() + 2L));
        request.notes.accept(name + ": resampled "
                + stretches.stream().mapToInt(Stretch::rows).sum() + " rows to " + rows
                + " with a step of " + Sampling.shown(step)
                + (pieces.size() == stretches.size()
                        ? ""
                        : ", in " + pieces.size() + " recordings, split where the time goes back or jumps by more than "
                                + Sampling.shown(maxGap) + " (--max-gap)"));
        return pieces.stream().map(piece -> Sampling.resample(piece, step)).toList();
    }

    /** The recordings of all sources, in order. Call it once. */
    public Dataset dataset() {
        List<String> names = request.modeColumn == null ? List.of() : labels.names();
        if (!names.isEmpty() && request.modeNames.isEmpty()) {
            request.notes.accept(IntStream.range(0, names.size())
                    .mapToObj(i -> i + " = " + Cells.shown(names.get(i)))
                    .collect(Collectors.joining(", ", "the modes are numbered ", "")));
        }
        int[] modes = labels.modes();
        List<Recording> recordings = new ArrayList<>();
        // Each part is let go as soon as its recording has copied it.
        for (Part part = parts.poll(); part != null; part = parts.poll()) {
            Recording recording = recording(part.stretch())
                    .named(part.name())
                    .withModes(Arrays.stream(part.stretch().labels())
                            .map(id -> id < 0 ? id : modes[id])
                            .toArray())
                    .withModeNames(names);
            recordings.add(Double.isNaN(part.step()) ? recording : recording.withStep(part.step()));
        }
        return new Dataset(recordings);
    }

    private Recording recording(Stretch stretch) {
        double[][] signals = stretch.signals();
        int inputs = columns.inputs().size();
        double[][] outputs = new double[columns.outputs().size()][];
        Arrays.setAll(
                outputs, i -> request.ignoreOutputs ? Vectors.filled(stretch.rows(), Double.NaN) : signals[inputs + i]);
        return Recording.ofColumns(columns, Arrays.copyOf(signals, inputs), outputs);
    }
}
