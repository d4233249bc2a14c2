package org.switchid.io.internal.recording;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.RecordingAccess;
import org.switchid.data.internal.Texts;
import org.switchid.data.internal.Vectors;
import org.switchid.data.internal.WallClock;
import org.switchid.io.DateOrder;
import org.switchid.io.Fill;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.cell.Messages;
import org.switchid.io.internal.cell.MissingMarks;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.datavec.TransformedRows;
import org.switchid.io.internal.datavec.TypedRows;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.pivot.LongTable;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.table.Course;
import org.switchid.io.internal.table.MarkedRows;
import org.switchid.io.internal.table.Rows;
import org.switchid.io.internal.table.TableRows;

/** Turns the rows of one or more sources into a data set: fills, splits, resamples and numbers the modes. */
public final class Recordings {
    private record Part(
            String name, RawRecording raw, double step, List<String> keptNames, Map<String, String> units) {}

    private final ReadSpecification specification;
    private final Columns columns;
    private final ModeLabels labels;
    private final List<Vocabulary> vocabularies;
    private final Deque<Part> parts = new ArrayDeque<>();
    private long held;
    private int batchRows = Integer.MAX_VALUE;
    private @Nullable Batches batches;
    private OptionalDouble timeUnit = OptionalDouble.empty();

    /** Of the source that is being read: its recordings so far, its step, and the inputs of its last row. */
    private int numbered;

    private @Nullable DateOrder dateOrder;

    private double firstStep = Double.NaN;
    private double[] lastInputs = {};

    /** Starts with no sources. */
    public Recordings(ReadSpecification specification) {
        specification.check();
        this.specification = specification;
        columns = new Columns(specification.inputs, specification.outputs);
        labels = new ModeLabels(specification.modeNames);
        List<String> signals = specification.signals();
        vocabularies = IntStream.range(0, signals.size())
                .mapToObj(i -> new Vocabulary(
                        signals.get(i),
                        specification.inspecting || (specification.findWords && i < specification.inputs.size())))
                .toList();
    }

    /** Reads these files in order. */
    public static Dataset read(ReadSpecification specification, List<Path> files) {
        specification.check();
        Recordings recordings = null;
        for (Path file : files) {
            try (DataFile data = DataFile.open(file)) {
                recordings = recordings != null
                        ? recordings
                        : new Recordings(Source.withPatternsMatched(data, specification));
                recordings.add(data);
            }
        }
        return (recordings != null ? recordings : new Recordings(specification)).dataset();
    }

    /** Takes a file's recordings a batch of rows at a time. */
    @FunctionalInterface
    public interface Batches {
        /** Takes a batch, whose first recording may go on from the last of the batch before. */
        void take(List<Recording> recordings, boolean continues);
    }

    /** Reads a file in batches of so many rows, or as one if the specification needs later rows. */
    public static void stream(ReadSpecification specification, DataFile file, int rows, Batches batches) {
        Recordings recordings = new Recordings(specification);
        recordings.batchRows = specification.streams() ? rows : Integer.MAX_VALUE;
        recordings.batches = batches;
        recordings.add(file);
    }

    void add(DataFile data) {
        try (TableRows rows = Source.open(data, specification)) {
            add(rows);
            rows.notes().forEach(specification.notes);
            if (specification.checkTime && specification.time == null) {
                TimeGaps.warning(data, specification, rows.holdsOnlyData()).ifPresent(specification::warn);
            }
        }
    }

    /** Reads a source to its end. */
    public void add(Rows source) {
        addWide(specification
                .pivot()
                .map(pivot -> {
                    markTime(source);
                    return new LongTable(source, pivot, specification.notes).rows();
                })
                .orElse(source));
    }

    private void markTime(Rows rows) {
        if (rows instanceof TypedRows typed
                && specification.time != null
                && specification.time.parts().size() == 1) {
            typed.timeIn(specification.time.name());
        }
    }

    /** The same for rows that have a column for each signal already. */
    void addWide(Rows source) {
        Rows rows = specification.transform == null
                ? source
                : new TransformedRows(
                        specification.missing == MissingMarks.USUAL
                                ? source
                                : new MarkedRows(source, specification.missing),
                        specification.transform);
        markTime(rows);
        Collector collector = new Collector(rows, specification, labels, vocabularies);
        timeUnit = collector.timeUnit();
        numbered = 0;
        firstStep = Double.NaN;
        do {
            addBatch(source, collector, collector.collect(held, batchRows));
            if (batches != null) {
                batches.take(dataset().recordings(), collector.continues());
                held = 0;
            }
        } while (collector.hasMore());
    }

    private void addBatch(Rows source, Collector collector, List<RawRecording> read) {
        List<RawRecording> sequences = read;
        collector.times().ifPresent(times -> {
            dateOrder = times.order().orElse(dateOrder);
            times.note().ifPresent(note -> specification.notes.accept(source.name() + ": " + note));
        });
        String name = source.name() + collector.batch();
        List<Course> courses =
                collector.signals().stream().map(SignalColumn::course).toList();
        if (!specification.inspecting && !collector.hasMore()) {
            collector.signals().forEach(signal -> signal.warning().ifPresent(specification::warn));
        }
        if (sequences.size() > 1) {
            specification.notes.accept(name + ": column '" + specification.sequenceColumn + "' splits it into "
                    + sequences.size() + " recordings");
        }
        if (specification.fill != null) {
            for (int i = 0; collector.continues() && i < lastInputs.length; i++) {
                double[] values = sequences.get(0).signals()[i];
                values[0] = Double.isNaN(values[0]) ? lastInputs[i] : values[0];
            }
            fill(name, sequences, specification.fill, courses);
            RawRecording last = sequences.get(sequences.size() - 1);
            lastInputs = IntStream.range(0, specification.inputs.size())
                    .mapToDouble(i -> last.signals()[i][last.rows() - 1])
                    .toArray();
        }
        firstStep = Double.isNaN(firstStep) ? Sampling.usualStep(name, sequences) : firstStep;
        double step = firstStep;
        if (specification.step != null) {
            sequences = resample(
                    name, sequences, specification.step, source.cadence().orElse(step), courses, collector.kept());
            step = specification.step;
        } else {
            Sampling.unevenness(sequences, step).ifPresent(note -> specification.notes.accept(name + ": " + note));
        }
        Part first = parts.peekFirst();
        if (first != null && Math.abs(step - first.step()) > 0.02 * step) {
            specification.notes.accept(name + ": its step is " + Sampling.shown(step) + ", but that of " + first.name()
                    + " is " + Sampling.shown(first.step()) + "; " + Option.RESAMPLE.with("STEP")
                    + " gives them the same");
        }
        Map<String, String> units = units(collector.signals());
        boolean single = sequences.size() == 1 && (collector.batch().isEmpty() || specification.sequenceColumn == null);
        for (int i = 0; i < sequences.size(); i++) {
            numbered += i == 0 && collector.continues() ? 0 : 1;
            parts.add(new Part(
                    single ? source.name() : source.name() + " (part " + numbered + ")",
                    sequences.get(i),
                    step,
                    collector.kept().names(),
                    units));
            held += sequences.get(i).rows() * (specification.signals().size() + 1L)
                    + sequences.get(i).textFootprint();
        }
    }

    private Map<String, String> units(List<SignalColumn> signals) {
        List<String> names = specification.signals();
        return IntStream.range(0, names.size())
                .filter(i -> !signals.get(i).unit().isEmpty())
                .boxed()
                .collect(Collectors.toUnmodifiableMap(
                        names::get, i -> signals.get(i).unit()));
    }

    private void fill(String name, List<RawRecording> sequences, Fill method, List<Course> courses) {
        for (int i = 0; i < specification.inputs.size(); i++) {
            long total = 0;
            for (RawRecording raw : sequences) {
                int filled = raw.fill(i, courses.get(i) == Course.SAMPLED ? method : Fill.HOLD);
                Checks.require(
                        filled >= 0,
                        "%s: input '%s' has no value in a whole recording",
                        name,
                        specification.inputs.get(i));
                total += filled;
            }
            if (total > 0) {
                specification.notes.accept(name + ": filled " + Phrases.count(total, "value") + " of input '"
                        + specification.inputs.get(i) + "'");
            }
        }
    }

    private List<RawRecording> resample(
            String name,
            List<RawRecording> sequences,
            double step,
            double usual,
            List<Course> courses,
            KeptColumns kept) {
        // Where every signal is logged on change, silence shows no gap.
        boolean onChange = !specification.held.isEmpty() && !courses.contains(Course.SAMPLED);
        double maxGap = specification.maxGap != null
                ? specification.maxGap
                : onChange ? Double.POSITIVE_INFINITY : Sampling.longGap(step, usual);
        List<RawRecording> pieces = sequences.stream()
                .flatMap(raw -> Sampling.split(name, raw, maxGap).stream())
                .toList();
        long rows = (long) pieces.stream()
                .mapToDouble(piece -> Resampling.rows(piece, step))
                .sum();
        Limits.check(name, rows, Limits.ROWS, "rows at this step of " + Option.RESAMPLE);
        long read = sequences.stream().mapToLong(RawRecording::rows).sum();
        long text = 1
                + sequences.stream().mapToLong(RawRecording::textFootprint).sum() / read
                + KeptColumns.NUMBER_COST * kept.names().size();
        Limits.checkHeap(name, held + rows * (courses.size() + 2L + text));
        specification.notes.accept(name + ": resampled "
                + read + " rows to " + rows
                + " with a step of " + Sampling.shown(step)
                + (pieces.size() == sequences.size()
                        ? ""
                        : ", in " + pieces.size() + " recordings, split where the time goes back or jumps by more than "
                                + Sampling.shown(maxGap) + " (" + Option.MAX_GAP + ")"));
        if (rows == pieces.size() && pieces.stream().anyMatch(piece -> piece.rows() > 2)) {
            specification.warn(name + ": the step of " + Option.RESAMPLE
                    + " is longer than the recording; it counts in the unit of " + Option.TIME
                    + ", which is days for a spreadsheet's date numbers");
        }
        List<RawRecording> even = pieces.stream()
                .map(piece -> Resampling.of(piece, step, courses, specification.average, kept))
                .toList();
        noteInterpolatedBits(name, pieces, even, courses);
        return even;
    }

    private void noteInterpolatedBits(
            String name, List<RawRecording> pieces, List<RawRecording> even, List<Course> courses) {
        for (int i = 0; i < vocabularies.size(); i++) {
            if (!specification.average && courses.get(i) == Course.SAMPLED && isBits(pieces, i) && !isBits(even, i)) {
                specification.notes.accept(
                        name + ": '" + specification.signals().get(i) + "' is only ever 0 or 1, but was interpolated; "
                                + Option.HOLD + " names columns that keep their value");
            }
        }
    }

    private static boolean isBits(List<RawRecording> recordings, int signal) {
        return recordings.stream()
                .flatMapToDouble(raw -> Arrays.stream(raw.signals()[signal]))
                .allMatch(value -> value == 0 || value == 1 || Double.isNaN(value));
    }

    /** The recordings of all sources, in order, since it was last called. */
    public Dataset dataset() {
        List<String> names = specification.modeColumn == null ? List.of() : labels.names();
        if (!names.isEmpty() && specification.modeNames.isEmpty()) {
            specification.notes.accept(Messages.numbering(names));
        }
        vocabularies.stream()
                .filter(Vocabulary::expands)
                .forEach(words -> specification.notes.accept("words are read as the indicators "
                        + words.names().stream().map(Cells::shown).collect(Collectors.joining(", "))));
        Columns found = foundColumns();
        Limits.checkHeap(
                "the data",
                parts.stream().mapToLong(part -> part.raw().rows()).sum()
                        * found.inputs().size());
        int[] modes = labels.modes();

        WallClock clock = clock();
        List<Recording> recordings = new ArrayList<>();
        // Each part is let go as soon as its recording has copied it.
        for (Part part = parts.poll(); part != null; part = parts.poll()) {
            Recording bare = recording(part.raw(), found);
            RecordingAccess access = RecordingAccess.get();
            Recording recording = access.withClock(access.withUnits(bare, part.units()), clock)
                    .named(part.name())
                    .withTimes(part.raw().stamps())
                    .withKept(kept(part))
                    .withModes(Arrays.stream(part.raw().labels())
                            .map(id -> id < 0 ? id : modes[id])
                            .toArray())
                    .withModeNames(names);
            recordings.add(Double.isNaN(part.step()) ? recording : recording.withStep(part.step()));
        }
        return new Dataset(recordings);
    }

    private WallClock clock() {
        if (specification.time == null) {
            return WallClock.PLAIN;
        }
        DateOrder order = dateOrder;
        Map<String, String> reading = specification.reading(order);
        timeUnit.ifPresent(seconds -> reading.put(WallClock.UNIT, String.valueOf(seconds)));
        return new WallClock(
                specification.time.name(),
                time -> new Times(Numbers.PLAIN, order).onTheWall(time),
                time -> new Times(Numbers.PLAIN, order).zone(time),
                Map.copyOf(reading));
    }

    private static Map<String, Texts> kept(Part part) {
        Map<String, Texts> kept = new LinkedHashMap<>();
        for (int i = 0; i < part.keptNames().size(); i++) {
            kept.put(part.keptNames().get(i), part.raw().kept().get(i));
        }
        return kept;
    }

    /** The chosen columns, with indicators in place of text. */
    private Columns foundColumns() {
        int inputs = columns.inputs().size();
        return new Columns(
                names(0, inputs), specification.ignoreOutputs ? columns.outputs() : names(inputs, vocabularies.size()));
    }

    private List<String> names(int from, int to) {
        return vocabularies.subList(from, to).stream()
                .flatMap(words -> words.names().stream())
                .toList();
    }

    private Recording recording(RawRecording raw, Columns found) {
        double[][] signals = IntStream.range(0, vocabularies.size())
                .mapToObj(i -> vocabularies.get(i).decode(raw.signals()[i]))
                .flatMap(List::stream)
                .toArray(double[][]::new);
        int inputs = found.inputs().size();
        double[][] outputs = new double[found.outputs().size()][];
        Arrays.setAll(
                outputs,
                i -> specification.ignoreOutputs ? Vectors.filled(raw.rows(), Double.NaN) : signals[inputs + i]);
        return Recording.ofColumns(found, Arrays.copyOf(signals, inputs), outputs);
    }
}
