package org.switchid.io.internal.datavec;

import java.io.DataInputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.datavec.api.conf.Configuration;
import org.datavec.api.records.Record;
import org.datavec.api.records.metadata.RecordMetaData;
import org.datavec.api.records.reader.BaseRecordReader;
import org.datavec.api.split.InputSplit;
import org.datavec.api.writable.Writable;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.table.Dialect;
import org.switchid.io.internal.table.TableRows;

/** A data file of any supported kind as a DataVec reader. It is bound to its file, and cannot be serialized. */
@SuppressWarnings("serial")
public final class FileRecordReader extends BaseRecordReader {
    private final DataFile file;
    private final Dialect dialect;
    private final List<String> wanted;
    private Configuration configuration = new Configuration();
    private TableRows rows;
    private final int[] columns;
    private @Nullable List<String> ahead;

    /** Opens the file for these columns, or for all if there are none. */
    public FileRecordReader(Path path, Dialect dialect, List<String> wanted) {
        this.dialect = dialect;
        this.wanted = wanted;
        file = DataFile.open(path);
        try {
            rows = file.rows(dialect, wanted);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
        try {
            columns = wanted.isEmpty()
                    ? IntStream.range(0, rows.header().size()).toArray()
                    : wanted.stream().mapToInt(rows::column).toArray();
            ahead = rows.next();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public boolean hasNext() {
        return ahead != null;
    }

    @Override
    public List<Writable> next() {
        List<String> row = ahead;
        if (row == null) {
            throw new NoSuchElementException("no rows are left in " + rows.name());
        }
        List<Writable> values = Arrays.stream(columns)
                .mapToObj(i -> RecordRows.writable(rows, row, i))
                .collect(Collectors.toCollection(ArrayList::new));
        invokeListeners(values);
        ahead = rows.next();
        return values;
    }

    @Override
    public boolean batchesSupported() {
        return true;
    }

    @Override
    public List<List<Writable>> next(int most) {
        List<List<Writable>> batch = new ArrayList<>();
        while (batch.size() < most && hasNext()) {
            batch.add(next());
        }
        return batch;
    }

    @Override
    public Record nextRecord() {
        return new org.datavec.api.records.impl.Record(next(), null);
    }

    @Override
    public List<String> getLabels() {
        return Arrays.stream(columns).mapToObj(rows.header()::get).toList();
    }

    @Override
    public void reset() {
        rows.close();
        rows = file.rows(dialect, wanted);
        ahead = rows.next();
    }

    @Override
    public boolean resetSupported() {
        return true;
    }

    @Override
    public void initialize(InputSplit split) {
        throw unsupported();
    }

    @Override
    public void initialize(Configuration ignored, InputSplit split) {
        throw unsupported();
    }

    @Override
    public List<Writable> record(URI uri, DataInputStream in) {
        throw unsupported();
    }

    @Override
    public Record loadFromMetaData(RecordMetaData place) {
        throw unsupported();
    }

    @Override
    public List<Record> loadFromMetaData(List<RecordMetaData> places) {
        throw unsupported();
    }

    private UnsupportedOperationException unsupported() {
        return new UnsupportedOperationException(
                "this reader is already initialized, and reads " + rows.name() + " in order");
    }

    @Override
    public void setConf(Configuration configuration) {
        this.configuration = configuration;
    }

    @Override
    public Configuration getConf() {
        return configuration;
    }

    @Override
    public void close() {
        try (file) {
            rows.close();
        }
    }
}
