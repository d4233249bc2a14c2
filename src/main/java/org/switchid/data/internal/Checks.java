package org.switchid.data.internal;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;

/** Argument checks whose messages name the setting at fault. */
public final class Checks {
    private Checks() {}

    /** Refuses with the formatted message unless the condition holds. Not for hot loops: it boxes its arguments. */
    @FormatMethod
    public static void require(boolean condition, String format, @Nullable Object... arguments) {
        if (!condition) {
            throw new BadInputException(String.format(Locale.ROOT, format, arguments));
        }
    }

    /** Returns the value if it lies from {@code least} to {@code most}. */
    public static int inRange(String name, int value, int least, int most) {
        require(value >= least, "%s must be at least %d, but is %d", name, least, value);
        require(value <= most, "%s must be at most %d, but is %d", name, most, value);
        return value;
    }

    /** Returns the value if it is finite and above 0. */
    public static double positive(String name, double value) {
        require(value > 0 && Double.isFinite(value), "%s must be a finite number above 0, but is %s", name, value);
        return value;
    }

    /** Returns the value if it is finite and not negative. */
    public static double notNegative(String name, double value) {
        require(value >= 0 && Double.isFinite(value), "%s must be a finite number, 0 or more, but is %s", name, value);
        return value;
    }

    /** Returns a copy of the values if there are as many as expected and all are finite. */
    public static double[] finite(String name, double[] values, int length) {
        require(values.length == length, "%s must have %d values, but has %d", name, length, values.length);
        require(Vectors.allFinite(values), "%s must hold finite numbers only", name);
        return values.clone();
    }

    /** Returns a copy of the values if they are probabilities that sum to 1. */
    public static double[] distribution(String name, double[] values, int length) {
        double[] copy = finite(name, values, length);
        Arrays.stream(copy).forEach(value -> notNegative("each of " + name, value));
        double sum = Vectors.sum(copy);
        require(Math.abs(sum - 1) < 1e-6, "%s must sum to 1, but the sum is %s", name, sum);
        return copy;
    }
}
