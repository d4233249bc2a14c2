package org.switchid.inference.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.switchid.data.internal.Vectors;

/** A belief about how many rows a mode has lasted, for a model with durations. Changed in place, and allocates nothing. */
public final class Ages {
    /** Stands for the mode before a recording's first row. */
    private static final int NONE = -1;

    /** Smaller shares would only fade into subnormal numbers, on which processors are slow. */
    private static final double NEGLIGIBLE = 1e-30;

    private final double[][] endChances;

    /** The share of each age, from one row. The mode's last end chance stands for all higher ages too. */
    private final double[] shares;

    private int mode = NONE;

    private Ages(double[][] endChances) {
        this.endChances = endChances;
        shares = new double
                [Arrays.stream(endChances).mapToInt(row -> row.length).max().orElseThrow()];
    }

    /** So many beliefs at the start of a recording; none if the model has no durations. */
    public static Ages[] array(int length, Dynamics dynamics) {
        return Stream.generate(() -> new Ages(dynamics.endChances))
                .limit(dynamics.endChances.length == 0 ? 0 : length)
                .toArray(Ages[]::new);
    }

    /** Goes back to the start of a recording. */
    public void reset() {
        clear(NONE);
    }

    /** Becomes an empty belief about this mode. */
    public void clear(int other) {
        mode = other;
        Arrays.fill(shares, 0);
    }

    /** That the next row has another mode; NaN before the first row. */
    public double endChance() {
        return mode == NONE ? Double.NaN : Vectors.dot(shares, endChances[mode], endChances[mode].length);
    }

    /** Adds, with this weight, what follows for this mode from a belief about the row before. */
    public void add(Ages before, double weight) {
        double[] chances = endChances[mode];
        if (before.mode == NONE) {
            addAtAnyTime(chances, weight);
        } else if (before.mode != mode) {
            shares[0] += weight;
        } else {
            double factor = weight / (1 - before.endChance());
            for (int age = 0; age < chances.length; age++) {
                if (before.shares[age] > NEGLIGIBLE) {
                    shares[Math.min(age + 1, chances.length - 1)] += factor * before.shares[age] * (1 - chances[age]);
                }
            }
        }
    }

    /** A recording begins anywhere in a stay, so an age is as likely as that a stay reaches it. */
    private void addAtAnyTime(double[] chances, double weight) {
        double reached = weight;
        for (int age = 0; age < chances.length; age++) {
            shares[age] += age > 0 && age == chances.length - 1 ? reached / chances[age] : reached;
            reached *= 1 - chances[age];
        }
    }

    /** Makes the shares sum to 1, after the last {@link #add}. */
    public void normalise() {
        Vectors.normalise(shares);
    }

    void set(Ages other) {
        mode = other.mode;
        Vectors.copyInto(other.shares, shares);
    }

    void copy(StateCopier copier) {
        mode = copier.index(mode + 1, endChances.length + 1) - 1;
        copier.copy(shares);
    }

    /** An age less one row, by its share. */
    int draw(SplittableRandom random) {
        return Sampler.choice(shares, random);
    }

    /** The same for the first row of a recording, in this mode. */
    static int drawAtAnyTime(Dynamics dynamics, int mode, SplittableRandom random) {
        Ages first = new Ages(dynamics.endChances);
        first.addAtAnyTime(dynamics.endChances[mode], 1);
        return first.draw(random);
    }
}
