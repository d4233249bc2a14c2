package org.switchid.training.internal.recurrence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.switchid.training.internal.hmm.RegressionTable;

/** A table's rows in a bounded number of about equal blocks, so that a search among stretches does not grow with the rows. */
final class Blocks {
    private static final int MOST = 100;

    private final int[] ofRow;

    /** An edge moves to the start of a recording, if one is near. */
    Blocks(RegressionTable table) {
        int count = Math.max(1, Math.min(MOST, table.size / 10));
        int reach = table.size / count / 2;
        ofRow = new int[table.size];
        for (int block = 1; block < count; block++) {
            int even = (int) ((long) block * table.size / count);
            int edge = IntStream.range(even - reach + 1, even + reach)
                    .filter(table::startsSeries)
                    .findFirst()
                    .orElse(even);
            Arrays.fill(ofRow, edge, table.size, block);
        }
    }

    int count() {
        return ofRow[ofRow.length - 1] + 1;
    }

    int of(int row) {
        return ofRow[row];
    }

    /** Each row's mode, from each block's. */
    int[] spread(int[] modes) {
        return Arrays.stream(ofRow).map(block -> modes[block]).toArray();
    }
}
