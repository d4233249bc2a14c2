package org.switchid.model;

import org.switchid.data.internal.Checks;

/**
 * The values that a column took.
 *
 * @param least in the user's units
 * @param most in the user's units
 */
public record Range(double least, double most) {
    /** Checks that the ends are finite and in order. */
    public Range {
        Checks.require(
                Double.isFinite(least) && Double.isFinite(most) && least <= most, "%s to %s is no range", least, most);
    }
}
