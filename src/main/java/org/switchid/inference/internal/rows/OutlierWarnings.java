package org.switchid.inference.internal.rows;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.FoundRows;
import org.switchid.data.internal.Phrases;

/** The outputs that a run passed over. The warnings come with a recording's last piece. */
public final class OutlierWarnings {

    private List<FoundRows> found = List.of();

    /** Takes the rows of a piece in which each output was passed over. */
    public List<String> add(Piece piece, IntFunction<int[]> rowsOfOutput) {
        Recording rows = piece.rows();
        if (piece.firstRow() == 0) {
            found = Stream.generate(FoundRows::new)
                    .limit(rows.columns().outputs().size())
                    .toList();
        }
        for (int o = 0; o < found.size(); o++) {
            for (int row : rowsOfOutput.apply(o)) {
                found.get(o).add(piece.firstRow() + row, rows.output(row, o));
            }
        }
        return piece.isLast() ? Phrases.outliers(rows, found::get) : List.of();
    }
}
