package org.switchid.inference;

/**
 * A range that holds an output with a stated probability.
 *
 * @param lower in the user's units
 * @param upper in the user's units
 */
public record Interval(double lower, double upper) {
    /** Whether the value lies in the range. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}
