package org.switchid.data;

import java.util.Arrays;
import org.switchid.data.internal.Checks;

/**
 * How one column is standardised: scaled = (value - centre) / spread.
 *
 * @param centre the value that becomes 0
 * @param spread the distance that becomes 1
 */
public record Scale(double centre, double spread) {
    /** Leaves values as they are. */
    public static final Scale IDENTITY = new Scale(0, 1);

    /** Checks that both numbers are finite and that the spread is above 0. */
    public Scale {
        Checks.require(Double.isFinite(centre), "a scale's centre must be finite, but is %s", centre);
        Checks.positive("a scale's spread", spread);
    }

    /**
     * The mean and standard deviation of the values, NaN left out. So are wild values, one of which would otherwise
     * flatten all the rest: those that lie outside the middle 96% by more than ten times its width.
     */
    static Scale of(double[] values) {
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        int tail = sorted.length < 20 ? 0 : Math.max(1, sorted.length / 50);
        double low = sorted[tail];
        double high = sorted[sorted.length - 1 - tail];
        double reach = high > low ? 10 * (high - low) : Double.POSITIVE_INFINITY;
        double[] kept = Arrays.stream(sorted)
                .filter(value -> value >= low - reach && value <= high + reach)
                .toArray();
        double range = kept[kept.length - 1] - kept[0];
        if (range == 0) {
            return new Scale(kept[0], kept[0] == 0 ? 1 : Math.abs(kept[0]));
        }
        double mean = Arrays.stream(kept).average().orElseThrow();
        double variance = Arrays.stream(kept)
                .map(value -> (value - mean) / range)
                .map(d -> d * d)
                .average()
                .orElseThrow();
        return new Scale(mean, range * Math.sqrt(variance));
    }

    /** From the user's units to scaled ones. */
    public double apply(double value) {
        return (value - centre) / spread;
    }

    /** From scaled units to the user's. */
    public double undo(double scaled) {
        return centre + spread * scaled;
    }
}
