package org.switchid.io.internal.results;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.switchid.inference.Event;
import org.switchid.io.internal.file.CsvWriter;

/** The columns of a table of events. */
public final class EventTable {

    private EventTable() {}

    public static List<String> header(boolean timed) {
        return Stream.of(
                        List.of("recording", "start_row", "end_row"),
                        timed ? List.of("start_time", "end_time") : List.<String>of(),
                        List.of("kind", "signal", "size", "peak_novelty"))
                .flatMap(List::stream)
                .toList();
    }

    /** The cells after the recording's. An event that goes on has no end. */
    public static void write(CsvWriter csv, Event event, boolean timed) throws IOException {
        csv.number((double) event.startRow());
        csv.number(event.ended() ? (double) event.endRow() : Double.NaN);
        if (timed) {
            ResultColumns.writeKept(csv, event.startTime());
            ResultColumns.writeKept(csv, event.ended() ? event.endTime() : "");
        }
        csv.text(event.kind().name().toLowerCase(Locale.ROOT));
        csv.text(event.signal());
        csv.number(event.size());
        csv.number(event.peakNovelty());
    }
}
