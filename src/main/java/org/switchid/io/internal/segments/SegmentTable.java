package org.switchid.io.internal.segments;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Piece;
import org.switchid.data.Segment;
import org.switchid.inference.Trajectory;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.CsvWriter;

/** The stretches of one mode in recordings that come in pieces, as the rows of a table. */
public final class SegmentTable {

    static final String RECORDING = "recording";
    static final List<String> ROWS = List.of("start_row", "end_row");
    static final List<String> TIMES = List.of("start_time", "end_time");
    static final String MODE = "mode";
    static final String NAME = "name";

    private record Stay(long startRow, long endRow, String startTime, String endTime, int mode, double confidence) {
        Stay followedBy(Stay later) {
            double share = (later.endRow - later.startRow + 1.0) / (later.endRow - startRow + 1.0);
            return new Stay(
                    startRow,
                    later.endRow,
                    startTime,
                    later.endTime,
                    mode,
                    confidence + share * (later.confidence - confidence));
        }
    }

    private final List<String> names;
    private final boolean timed;

    /** The last stretch of the piece before, which may go on. */
    private @Nullable Stay open;

    /** With the model's words for its modes, which may be none. */
    public SegmentTable(List<String> names, boolean timed) {
        this.names = names;
        this.timed = timed;
    }

    public List<String> header() {
        return Stream.of(List.of(RECORDING), ROWS, timed ? TIMES : List.<String>of(), List.of(MODE, NAME, "confidence"))
                .flatMap(List::stream)
                .toList();
    }

    /** The cells after the recording's, of each stretch that is known to have ended. */
    public List<CsvWriter.Body> add(Piece piece, Trajectory run) {
        List<String> times = timed ? piece.rows().times() : List.of();
        List<CsvWriter.Body> ended = new ArrayList<>();
        for (Segment segment : run.segments()) {
            Stay stay = new Stay(
                    piece.firstRow() + segment.startRow(),
                    piece.firstRow() + segment.endRow(),
                    times.isEmpty() ? "" : times.get(segment.startRow()),
                    times.isEmpty() ? "" : times.get(segment.endRow()),
                    segment.mode(),
                    segment.confidence());
            if (open != null && open.mode() != stay.mode()) {
                ended.add(cells(open));
            }
            open = open != null && open.mode() == stay.mode() ? open.followedBy(stay) : stay;
        }
        if (piece.isLast() && open != null) {
            ended.add(cells(open));
            open = null;
        }
        return ended;
    }

    private CsvWriter.Body cells(Stay stay) {
        return csv -> {
            csv.number((double) stay.startRow());
            csv.number((double) stay.endRow());
            for (String time : timed ? List.of(stay.startTime(), stay.endTime()) : List.<String>of()) {
                if (Cells.isValue(time)) {
                    csv.verbatim(time);
                } else {
                    csv.text(time);
                }
            }
            csv.number(stay.mode());
            csv.text(stay.mode() < names.size() ? names.get(stay.mode()) : "");
            csv.number(stay.confidence());
        };
    }
}
