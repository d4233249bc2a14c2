package org.switchid.data.internal;

import java.util.stream.IntStream;

/** The one-to-one matching of rows to columns with the largest total. */
public final class Assignment {
    private Assignment() {}

    /**
     * Returns the column of each row of a square table. It starts from the identity, and moves columns round any cycle of
     * rows that raises the total; a matching without such a cycle is the best.
     */
    public static int[] maximise(int[][] gains) {
        int[] columns = IntStream.range(0, gains.length).toArray();
        boolean improved = true;
        while (improved) {
            improved = rotateBetterCycle(gains, columns);
        }
        return columns;
    }

    /** Bellman and Ford's search, where the edge a → b is the gain if row a takes row b's column. */
    private static boolean rotateBetterCycle(int[][] gains, int[] columns) {
        int size = gains.length;
        long[] best = new long[size];
        int[] taker = new int[size];
        int changed = -1;
        for (int round = 0; round < size; round++) {
            changed = -1;
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    long gain = best[a] + gains[a][columns[b]] - gains[a][columns[a]];
                    if (gain > best[b]) {
                        best[b] = gain;
                        taker[b] = a;
                        changed = b;
                    }
                }
            }
            if (changed < 0) {
                return false;
            }
        }
        int onCycle = changed;
        for (int step = 0; step < size; step++) {
            onCycle = taker[onCycle];
        }
        int[] before = columns.clone();
        int row = onCycle;
        do {
            columns[taker[row]] = before[row];
            row = taker[row];
        } while (row != onCycle);
        return true;
    }
}
