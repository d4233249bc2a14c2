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
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.OptionalLibrary;
import org.switchid.io.internal.cell.MissingMarks;
import org.switchid.io.internal.datavec.RecordRows;
import org.switchid.io.internal.pieces.Pieces;
import org.switchid.io.internal.recording.FutureRows;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.recording.Recordings;
import org.switchid.io.internal.segments.Labels;
import org.switchid.io.internal.table.TimeColumn;
import org.switchid.model.SwitchingModel;

/**
 * Reads chosen columns as recordings, from delimited text, XLSX and MATLAB files or from DataVec readers. Names match
 * regardless of letter case and outer spaces. The path {@code -} is standard input. Immutable.
 *
 * <p>What cannot be read, or could be read in two ways, gives a {@link org.switchid.data.BadInputException} that names the place.
 */
public final class RecordingReader {
    private final ReadSpecification specification;

    private RecordingReader(ReadSpecification specification) {
        OptionalLibrary.DATAVEC.require("to read files");
        this.specification = specification;
    }

    private RecordingReader with(Consumer<ReadSpecification> change) {
        ReadSpecification copy = specification.copy();
        change.accept(copy);
        return new RecordingReader(copy);
    }

    /**
     * Starts with these input columns, which may be none. On/off words are 1 and 0. A column of a few other words becomes
     * one input for each word that one call reads, named {@code column=word}.
     */
    public static RecordingReader inputs(String... names) {
        return new RecordingReader(new ReadSpecification()).with(copy -> {
            copy.inputs = List.of(names);
            copy.findWords = true;
        });
    }

    /** Reads just these columns, such as a model's. A word for which they have no input {@code column=word} is refused. */
    public static RecordingReader of(Columns columns) {
        return inputs(columns.inputs().toArray(String[]::new)).with(copy -> {
            copy.outputs = columns.outputs();
            copy.findWords = false;
        });
    }

    /**
     * Reads a model's columns and modes as its own log was read: with that time column, step and those held columns. A file that
     * cannot be read so is refused; {@link #of(Columns)} takes its rows as they stand.
     */
    public static RecordingReader like(SwitchingModel model) {
        return new RecordingReader(of(model.columns())
                        .modeNames(model.modeNames())
                        .specification
                        .remembering(model))
                .with(copy -> copy.fallback = null);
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
        return with(copy -> copy.time = TimeColumn.Choice.of(name));
    }

    /** The same with the rows' times from a column of dates and one of times of day. */
    public RecordingReader time(String date, String clock) {
        return with(copy -> copy.time = TimeColumn.Choice.of(date, clock));
    }

    /** The same with these further marks for no value. A number matches in any spelling: -999 is also -999.0. */
    public RecordingReader missing(String... marks) {
        return with(copy -> copy.missing = new MissingMarks(List.of(marks)));
    }

    /**
     * The same for a log whose rows are a {@link #time}, a tag and a value, in any order. The inputs, outputs and modes
     * then name tags. The cells of several tag columns are joined by dots.
     */
    public RecordingReader pivot(List<String> tagColumns, String valueColumn) {
        return with(copy -> {
            copy.tagColumns = List.copyOf(tagColumns);
            copy.valueColumn = valueColumn;
        });
    }

    /** The same, but these columns or tags keep their value until their next row, and are never interpolated or averaged. */
    public RecordingReader holding(String... names) {
        return with(copy -> copy.held = List.of(names));
    }

    /** The same, but {@link #resample} gives each row the mean over the step that ends with it. This uses no later row. */
    public RecordingReader averaging() {
        return with(copy -> copy.average = true);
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

    /**
     * The same with the text of these columns or tags in {@link Recording#kept}. They change no row. Under {@link #resample}
     * the time and the signals have their resampled values, and any other the text of the file's row at or before.
     */
    public RecordingReader keeping(String... names) {
        return with(copy -> copy.kept = List.of(names));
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

    /** The same with a listener for what a user should know: skipped rows, uneven steps, filled gaps, splits and likely marks for no value. */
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
     * Hands over a file of any length piece by piece. Under {@link #resample}, {@link #pivot} and {@link Fill#LINEAR}, and where
     * inputs may be new words, it is held whole, and each recording is one piece.
     */
    public void readInPieces(Path file, Consumer<Piece> consumer) {
        Pieces.read(specification, file, consumer);
    }

    /**
     * The rows that follow the data's last recording, for a forecast: its last inputs, held, and no outputs. If it has times
     * and a step, theirs go on in the same form, and are also kept as the column {@code time}.
     */
    public Recording future(Dataset data, int steps) {
        return new FutureRows(specification, data, steps).held();
    }

    /**
     * The same with the inputs from a file. If that has the {@link #time} column, its rows after the data's end count, with their
     * own times; otherwise its first rows do. Too few are refused.
     */
    public Recording readFuture(Path file, Dataset data, int steps) {
        return new FutureRows(specification, data, steps).read(file);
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

    @Override
    public String toString() {
        return "RecordingReader: " + specification.inputs + " -> " + specification.outputs;
    }
}
