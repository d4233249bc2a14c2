package org.switchid.report.internal.explorer;

import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where each mode holds. If the stretches are too many, short gaps between those of one mode are closed. A stretch is never
 * dropped or shortened, so a rare one keeps its exact rows.
 *
 * @param grain gaps of fewer rows are closed; 1 if the strip is exact
 * @param stretches for each mode, the gap before each stretch and its length, packed
 */
record Strip(String title, List<String> names, int grain, List<String> stretches) {
    /** The finest strip of about this many bytes. Rows of a negative mode belong to none. */
    static Strip of(String title, List<String> names, int[] modes, int bytes) {
        int grain = 1;
        List<String> stretches = stretches(modes, names.size(), grain);
        while (grain < modes.length
                && stretches.stream().mapToInt(String::length).sum() > bytes) {
            grain *= 2;
            stretches = stretches(modes, names.size(), grain);
        }
        return new Strip(title, names, grain, stretches);
    }

    private static List<String> stretches(int[] modes, int count, int grain) {
        List<IntStream.Builder> edges =
                Stream.generate(IntStream::builder).limit(count).toList();
        int[] starts = new int[count];
        int[] ends = new int[count];
        for (int row = 0; row < modes.length; row++) {
            int mode = modes[row];
            if (mode < 0) {
                continue;
            }
            if (ends[mode] == 0 || row - ends[mode] >= grain) {
                if (ends[mode] > 0) {
                    edges.get(mode).add(ends[mode] - starts[mode]);
                }
                edges.get(mode).add(row - ends[mode]);
                starts[mode] = row;
            }
            ends[mode] = row + 1;
        }
        return IntStream.range(0, count)
                .mapToObj(mode -> pack(
                        (ends[mode] == 0 ? edges.get(mode) : edges.get(mode).add(ends[mode] - starts[mode])).build()))
                .toList();
    }

    /** Counts as unsigned LEB128, in base 64. */
    static String pack(IntStream counts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        counts.forEachOrdered(count -> {
            int rest = count;
            for (; rest >= 0x80; rest >>= 7) {
                bytes.write(rest | 0x80);
            }
            bytes.write(rest);
        });
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
