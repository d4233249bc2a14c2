package org.switchid.io.internal.recording;

import org.switchid.io.internal.datavec.TypedRows;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.io.Fill;
import org.switchid.io.internal.cell.Messages;
import org.switchid.io.internal.datavec.TransformedRows;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.table.Rows;
import org.switchid.io.internal.table.TableRows;

/** Turns the rows of one or more sources into a data set: fills, splits, resamples and numbers the modes. */
public final class Recordings {
    private record Part(String name, RawRecording raw, double step) {}

    private final ReadSpecification specification;
    private final Columns columns;
    private final ModeLabels labels;
    private final Deque<Part> parts = new ArrayDeque<>();
    private long held;

    /** Starts with no sources. */
    public Recordings(ReadSpecification specification) {
        Checks.require(
                specification.step == null || specification.timeColumn != null,
                "--resample needs a time column: give --time");
        Checks.require(specification.maxGap == null || specification.step != null, "--max-gap needs --resample");
        this.specification = specification;
        columns = new Columns(specification.inputs, specification.outputs);
        labels = new ModeLabels(specification.modeNames);
    }

    /** Reads these files in order. */
    public static Dataset read(ReadSpecification specification, List<Path> files) {
        Recordings recordings = new Recordings(specification);
        for (Path file : files) {
            try (DataFile data = DataFile.open(file);
                    TableRows rows = data.rows(specification.dialect, specification.sourceColumns())) {
                recordings.add(rows);
                rows.notes().forEach(specification.notes);
            }
        }
        return recordings.dataset();
    }

    /** Reads a source to its end. */
    public void add(Rows source) {
        String name = source.name();
        Rows rows = specification.transform == null ? source : new TransformedRows(source, specification.transform);
        if (rows instanceof TypedRows typed && specification.timeColumn != null) {
            typed.timeIn(specification.timeColumn);
        }
        List<RawRecording> sequences = new Collector(rows, specification, labels).collect(held);
        if (sequences.size() > 1) {
            specification.notes.accept(name + ": column '" + specification.sequenceColumn + "' splits it into "
                    + sequences.size() + " recordings");
        }
        if (specification.fill != null) {
            fill(name, sequences, specification.fill);
        }
        double step = Sampling.usualStep(name, sequences);
        if (specification.step != null) {
            sequences = resample(name, sequences, specification.step, step);
            step = specification.step;
        } else {
            Sampling.unevenness(sequences, step).ifPresent(note -> specification.notes.accept(name + ": " + note));
        }
        Part first = parts.peekFirst();
        if (first != null && Math.abs(step - first.step()) > 0.02 * step) {
            specification.notes.accept(name + ": its step is " + Sampling.shown(step) + ", but that of " + first.name()
                    + " is " + Sampling.shown(first.step()) + "; --resample STEP gives them the same");
        }
        for (int i = 0; i < sequences.size(); i++) {
            parts.add(
                    new Part(sequences.size() == 1 ? name : name + " (part " + (i + 1) + ")", sequences.get(i), step));
            held += sequences.get(i).rows() * (specification.signals().size() + 1L)
                    + sequences.get(i).stamps().footprint();
        }
    }

    private void fill(String name, List<RawRecording> sequences, Fill method) {
        for (int i = 0; i < specification.inputs.size(); i++) {
            long total = 0;
            for (RawRecording raw : sequences) {
                int filled = raw.fill(i, method);
                Checks.require(
                        filled >= 0,
                        "%s: input '%s' has no value in a whole recording",
                        name,
                        specification.inputs.get(i));
                total += filled;
            }
            if (total > 0) {
                specification.notes.accept(name + ": filled " + Messages.count(total, "value") + " of input '"
                        + specification.inputs.get(i) + "'");
            }
        }
    }

    private List<RawRecording> resample(String name, List<RawRecording> sequences, double step, double usual) {
        double maxGap = specification.maxGap != null ? specification.maxGap : Sampling.longGap(step, usual);
        List<RawRecording> pieces = sequences.stream()
                .flatMap(raw -> Sampling.split(name, raw, maxGap).stream())
                .toList();
        long rows = (long) pieces.stream()
                .mapToDouble(piece -> Sampling.resampledRows(piece, step))
                .sum();
        Limits.check(name, rows, Limits.ROWS, "rows at this step of --resample");
        long stamp =
                1 + sequences.get(0).stamps().footprint() / sequences.get(0).rows();
        Limits.checkHeap(name, held + rows * (specification.signals().size() + 2L + stamp));
        specification.notes.accept(name + ": resampled "
                + sequences.stream().mapToInt(RawRecording::rows).sum() + " rows to " + rows
                + " with a step of " + Sampling.shown(step)
                + (pieces.size() == sequences.size()
                        ? ""
                        : ", in " + pieces.size() + " recordings, split where the time goes back or jumps by more than "
                                + Sampling.shown(maxGap) + " (--max-gap)"));
        return pieces.stream().map(piece -> Sampling.resample(piece, step)).toList();
    }

    /** The recordings of all sources, in order. Call it once. */
    public Dataset dataset() {
        List<String> names = specification.modeColumn == null ? List.of() : labels.names();
        if (!names.isEmpty() && specification.modeNames.isEmpty()) {
            specification.notes.accept(Messages.numbering(names));
        }
        int[] modes = labels.modes();
        List<Recording> recordings = new ArrayList<>();
        // Each part is let go as soon as its recording has copied it.
        for (Part part = parts.poll(); part != null; part = parts.poll()) {
            Recording recording = recording(part.raw())
                    .named(part.name())
                    .withTimes(part.raw().stamps())
                    .withModes(Arrays.stream(part.raw().labels())
                            .map(id -> id < 0 ? id : modes[id])
                            .toArray())
                    .withModeNames(names);
            recordings.add(Double.isNaN(part.step()) ? recording : recording.withStep(part.step()));
        }
        return new Dataset(recordings);
    }

    private Recording recording(RawRecording raw) {
        double[][] signals = raw.signals();
        int inputs = columns.inputs().size();
        double[][] outputs = new double[columns.outputs().size()][];
        Arrays.setAll(
                outputs,
                i -> specification.ignoreOutputs ? Vectors.filled(raw.rows(), Double.NaN) : signals[inputs + i]);
        return Recording.ofColumns(columns, Arrays.copyOf(signals, inputs), outputs);
    }
}
