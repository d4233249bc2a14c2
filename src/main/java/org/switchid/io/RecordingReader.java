package org.switchid.io;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.datavec.api.records.reader.RecordReader;
import org.datavec.api.records.reader.SequenceRecordReader;
import org.datavec.api.transform.TransformProcess;
import org.datavec.api.transform.schema.Schema;
import org.datavec.api.writable.Writable;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.datavec.RecordRows;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.recording.Recordings;
import org.switchid.io.internal.segments.Labels;

/**
 * Reads chosen columns as recordings, from delimited text, XLSX and MATLAB files or from DataVec readers. Names match
 * regardless of letter case and outer spaces. The path {@code -} is standard input. Immutable.
 *
 * <p>What cannot be read, or could be read in two ways, gives a {@link org.switchid.data.BadInputException} that names the place.
 */
public final class RecordingReader {
    private final ReadSpecification specification;

    private RecordingReader(ReadSpecification specification) {
        this.specification = specification;
    }

    private RecordingReader with(Consumer<ReadSpecification> change) {
        ReadSpecification copy = specification.copy();
        change.accept(copy);
        return new RecordingReader(copy);
    }

    /** Starts with these input columns, which may be none. */
    public static RecordingReader inputs(String... names) {
        return new RecordingReader(new ReadSpecification()).with(copy -> copy.inputs = List.of(names));
    }

    /** Reads these columns, such as a model's. */
    public static RecordingReader of(Columns columns) {
        return inputs(columns.inputs().toArray(String[]::new)).with(copy -> copy.outputs = columns.outputs());
    }

    /** The same with these output columns. */
    public RecordingReader outputs(String... names) {
        return with(copy -> copy.outputs = List.of(names));
    }

    /**
     * The same with known modes from this column: numbers from 0 or words, and empty where the mode is unknown. Words
     * are numbered in alphabetical order over all that one call reads.
     */
    public RecordingReader modes(String name) {
        return with(copy -> copy.modeColumn = name);
    }

    /** The same with these words for modes 0, 1, ..., such as a model's. With none, they are found from the data. */
    public RecordingReader modeNames(List<String> names) {
        return with(copy -> copy.modeNames = List.copyOf(names));
    }

    /** The same, but the outputs are not read: they need not be in the file, and are never measured. */
    public RecordingReader ignoringOutputs() {
        return with(copy -> copy.ignoreOutputs = true);
    }

    /** The same with the rows' times and the sampling step from this column of numbers, {@code h:mm:ss} or date stamps. */
    public RecordingReader time(String name) {
        return with(copy -> copy.timeColumn = name);
    }

    /** The same, interpolated to this step of the {@link #time} column (seconds for stamps) and split at long gaps. */
    public RecordingReader resample(double step) {
        return with(copy -> copy.step = Checks.positive("the resampling step", step));
    }

    /** The same with the longest gap that {@link #resample} bridges. By default it is ten steps. */
    public RecordingReader maxGap(double time) {
        return with(copy -> copy.maxGap = Checks.positive("the longest gap", time));
    }

    /** The same with a new recording wherever this column's value changes. */
    public RecordingReader sequence(String name) {
        return with(copy -> copy.sequenceColumn = name);
    }

    /** The same with missing and infinite inputs filled, and not refused. */
    public RecordingReader fill(Fill method) {
        return with(copy -> copy.fill = method);
    }

    /** The same for files of this form. */
    public RecordingReader format(TableFormat format) {
        return with(copy -> copy.dialect = format.dialect());
    }

    /**
     * The same with each row passed through this process. The columns of its initial schema are read by name, and the
     * chosen columns are those of its final schema. It may filter rows, but not join or reorder them.
     */
    public RecordingReader transformedBy(TransformProcess process) {
        return with(copy -> copy.transform = process);
    }

    /** The same with a listener for what a user should know: skipped rows, uneven steps, filled gaps and splits. */
    public RecordingReader onNote(Consumer<String> listener) {
        return with(copy -> copy.notes = listener);
    }

    /** Reads a file as one recording. A file that splits into several needs {@link #readAll(List)}. */
    public Recording read(Path file) {
        List<Recording> recordings = readAll(List.of(file)).recordings();
        Checks.require(recordings.size() == 1, "%s splits into %d recordings: use readAll", file, recordings.size());
        return recordings.get(0);
    }

    /** Reads files, in order, each as one recording or as several if it splits. */
    public Dataset readAll(List<Path> files) {
        return Recordings.read(specification, files);
    }

    /**
     * The data with the modes that a file gives to stretches of it, by rows or by times. The file has the form of
     * {@link CsvFile#writeSegments}, and needs only two ends and a {@code mode} or a {@code name}. Its own form is detected. Of this
     * reader, the {@link #modeNames}, the order of dates and the listener apply. Modes that the data has stay.
     */
    public Dataset readLabels(Path file, Dataset data) {
        return Labels.read(specification, file, data);
    }

    /**
     * Reads what is left in an initialized DataVec reader whose records have the schema's columns, and leaves it open.
     * Each sequence of a {@link SequenceRecordReader} is one recording.
     */
    public Dataset readAll(RecordReader reader, Schema schema) {
        Recordings recordings = new Recordings(specification);
        if (reader instanceof SequenceRecordReader sequences) {
            for (int count = 1; sequences.hasNext(); count++) {
                recordings.add(new RecordRows(
                        "sequence " + count, schema, sequences.sequenceRecord().iterator(), specification.dialect));
            }
        } else {
            Iterator<List<Writable>> records = Stream.generate(reader::hasNext)
                    .takeWhile(more -> more)
                    .map(more -> reader.next())
                    .iterator();
            recordings.add(new RecordRows("the records", schema, records, specification.dialect));
        }
        return recordings.dataset();
    }
}
