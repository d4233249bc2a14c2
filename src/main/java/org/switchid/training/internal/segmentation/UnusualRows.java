package org.switchid.training.internal.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.threads.Workers;

/** Finds the stretches of long data that a sample's modes explain far worse or far better than the rest: where a rare mode hides. */
final class UnusualRows {
    private static final int BLOCK = 40;

    /** The rows that are scored in one piece, which bounds the memory. */
    private static final int PIECE = 500 * BLOCK;

    private static final int MOST_BLOCKS = 30;

    /** The share of the blocks, at either end of the scores, that does not count towards what is usual. An unusual block lies beyond the others by their whole range. */
    private static final double TAIL = 0.05;

    /** @param score the median log-density of its rows, which no spike moves */
    private record Block(Series series, int from, double score) {}

    private UnusualRows() {}

    /** @param logDensities of each row of a series, given the rows before it; NaN where it has no outputs */
    static List<Series> of(List<Series> data, Function<Series, double[]> logDensities, Workers workers) {
        List<Series> pieces = new ArrayList<>();
        for (Series series : data) {
            for (int from = 0; from < series.rows(); from += PIECE) {
                pieces.add(series.slice(from, Math.min(series.rows(), from + PIECE)));
            }
        }
        List<Block> blocks = workers
                .map(pieces, piece -> {
                    workers.checkpoint();
                    return blocks(piece, logDensities.apply(piece));
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        if (blocks.isEmpty()) {
            return List.of();
        }
        double[] scores = blocks.stream().mapToDouble(Block::score).sorted().toArray();
        double low = scores[(int) (TAIL * scores.length)];
        double high = scores[(int) ((1 - TAIL) * (scores.length - 1))];
        List<Block> unusual = blocks.stream()
                .filter(block -> Math.max(low - block.score(), block.score() - high) > high - low)
                .toList();
        // The blocks on either side come too, and show how the mode begins and ends.
        return spread(unusual).stream()
                .map(block -> block.series()
                        .slice(
                                Math.max(0, block.from() - BLOCK),
                                Math.min(block.series().rows(), block.from() + 2 * BLOCK)))
                .toList();
    }

    private static List<Block> blocks(Series piece, double[] logDensities) {
        List<Block> blocks = new ArrayList<>();
        double[] measured = new double[BLOCK];
        for (int from = 0; from + BLOCK <= logDensities.length; from += BLOCK) {
            int count = 0;
            for (int t = from; t < from + BLOCK; t++) {
                measured[count] = logDensities[t];
                count += Double.isFinite(logDensities[t]) ? 1 : 0;
            }
            if (count > BLOCK / 4) {
                Arrays.sort(measured, 0, count);
                blocks.add(new Block(piece, from, measured[count / 2]));
            }
        }
        return blocks;
    }

    /** A few, from the least likely to the likeliest, since the most extreme alone may all be one fault. */
    private static List<Block> spread(List<Block> unusual) {
        List<Block> ranked = unusual.stream()
                .sorted(Comparator.comparingDouble(Block::score))
                .toList();
        int count = Math.min(MOST_BLOCKS, ranked.size());
        List<Block> chosen = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            chosen.add(ranked.get((int) ((long) i * ranked.size() / count)));
        }
        return chosen;
    }
}
