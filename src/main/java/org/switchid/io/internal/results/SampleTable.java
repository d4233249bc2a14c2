package org.switchid.io.internal.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.io.internal.file.CsvWriter;

/** Sampled runs one after another: the kept columns, {@code sample}, {@code mode} and the outputs. */
public final class SampleTable {
    private SampleTable() {}

    /** Writes equally many runs of each recording, as they are drawn. */
    public static void write(List<Iterator<Recording>> runs, Recording like, Path target) {
        List<String> outputs = like.columns().outputs();
        List<String> own = Stream.concat(
                        Stream.of("sample", "mode").map(name -> ResultColumns.unlike(name, outputs)), outputs.stream())
                .toList();
        CsvWriter.write(target, ResultColumns.header(List.copyOf(like.kept().keySet()), own), csv -> {
            for (int sample = 0; runs.get(0).hasNext(); sample++) {
                for (Iterator<Recording> ofRecording : runs) {
                    writeRun(sample, ofRecording.next(), csv);
                }
            }
        });
    }

    private static void writeRun(int sample, Recording run, CsvWriter csv) throws IOException {
        for (int row = 0; row < run.rows(); row++) {
            for (List<String> cells : run.kept().values()) {
                ResultColumns.writeKept(csv, cells.get(row));
            }
            csv.number(sample);
            csv.number(run.mode(row));
            for (double value : run.outputs(row)) {
                csv.number(value);
            }
            csv.endRow();
        }
    }
}
