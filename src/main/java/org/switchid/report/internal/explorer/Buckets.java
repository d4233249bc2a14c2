package org.switchid.report.internal.explorer;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.switchid.data.internal.Vectors;

/** The least and the greatest value of a signal in each run of so many rows, so that no peak is lost. {@code data.js} reads them. */
final class Buckets {
    /** Each block has a scale of its own, so that one wild value costs the others no digits. */
    private static final int BLOCK = 256;

    private static final int LEVELS = 65_000;
    private static final int MISSING = 0xFFFF;

    /** What one value costs in the page: two bytes and its share of a block's scale, in base 64. */
    static final double BYTES = (2 + 10.0 / BLOCK) * 4 / 3;

    private final int size;
    private final double[] low;
    private final double[] high;

    Buckets(int rows, int size) {
        this.size = size;
        low = Vectors.filled((rows + size - 1) / size, Double.NaN);
        high = low.clone();
    }

    static Buckets of(double[] values, int size) {
        Buckets buckets = new Buckets(values.length, size);
        for (int row = 0; row < values.length; row++) {
            buckets.add(row, values[row]);
        }
        return buckets;
    }

    void add(int row, double value) {
        if (Double.isFinite(value)) {
            int at = row / size;
            low[at] = Double.isNaN(low[at]) ? value : Math.min(low[at], value);
            high[at] = Double.isNaN(high[at]) ? value : Math.max(high[at], value);
        }
    }

    /** The least values and the greatest, or just the values if a bucket is a row. */
    List<String> packed() {
        return size == 1 ? List.of(pack(low)) : List.of(pack(low), pack(high));
    }

    /** The least values of this signal and the greatest of another. */
    List<String> packedUpTo(Buckets upper) {
        return List.of(pack(low), pack(upper.high));
    }

    /** A value is (base + code) * 10^exponent. Decimal steps give back a reading of few digits exactly. */
    private static String pack(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length + 10 * ((values.length + BLOCK - 1) / BLOCK));
        for (int from = 0; from < values.length; from += BLOCK) {
            int to = Math.min(values.length, from + BLOCK);
            DoubleSummaryStatistics seen =
                    Arrays.stream(values, from, to).filter(Double::isFinite).summaryStatistics();
            double least = seen.getCount() == 0 ? 0 : seen.getMin();
            double most = seen.getCount() == 0 ? 0 : seen.getMax();
            double finest = Math.max(most / LEVELS - least / LEVELS, Math.max(1e-12 * Math.abs(most), 1e-300));
            int exponent = (int) Math.ceil(Math.log10(finest));
            double step = Math.pow(10, exponent);
            double base = Math.rint(least / step);
            bytes.putDouble(base).putShort((short) exponent);
            for (int at = from; at < to; at++) {
                bytes.putShort(
                        (short) (Double.isNaN(values[at]) ? MISSING : (int) (Math.rint(values[at] / step) - base)));
            }
        }
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
