package org.switchid.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;

/** The rows that a stage learns from. On long data a brief fit gets a quarter and a medium one half, in runs spread through it. */
final class StageRows {
    private static final int FEWEST_ROWS = 2000;
    private static final int FEWEST_RUNS = 4;
    private static final int SHORTEST_RUN = 200;

    private StageRows() {}

    static Dataset of(Dataset training, Stage stage) {
        double wanted = stage == Stage.BRIEF ? 0.25 : stage == Stage.MEDIUM ? 0.5 : 1;
        double share = Math.max(wanted, (double) FEWEST_ROWS / Math.max(1, measuredRows(training)));
        // Labels may be few, and a sample could lose those of a mode.
        if (share > 0.75 || training.hasModes()) {
            return training;
        }
        List<Recording> runs = new ArrayList<>();
        int each = Math.max(1, FEWEST_RUNS / training.recordings().size());
        for (Recording recording : training.recordings()) {
            int period = recording.rows() / each;
            int length = Math.max(Math.min(period, SHORTEST_RUN), (int) (share * period));
            for (int run = 0; run < each && length > 0; run++) {
                // Recordings often take one course, so the runs lie at different places in them.
                int from = run * period + (period - length) * (runs.size() % FEWEST_RUNS) / (FEWEST_RUNS - 1);
                runs.add(recording.slice(from, from + length));
            }
        }
        Dataset sample = new Dataset(runs);
        return measuredRows(sample) < FEWEST_ROWS / 2 ? training : sample;
    }

    /** Those of the output that has the fewest. */
    private static long measuredRows(Dataset data) {
        return IntStream.range(0, data.columns().outputs().size())
                .mapToLong(output -> Arrays.stream(data.outputColumn(output))
                        .filter(Double::isFinite)
                        .count())
                .min()
                .orElseThrow();
    }
}
