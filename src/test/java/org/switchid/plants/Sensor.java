package org.switchid.plants;

import static org.switchid.plants.Blueprint.vector;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.switchid.data.Recording;

/**
 * What makes one logged column from one of a plant's outputs.
 *
 * @param description a few words; none for an ideal sensor
 * @param source the output that it reads
 * @param reading the logged column, from that output's values in every row
 * @param addedVariance what the nearest Gaussian model adds to the output's own noise
 * @param spiky whether that model has to pass over outliers
 */
record Sensor(
        String description,
        int source,
        BiFunction<double[], Dice, double[]> reading,
        double addedVariance,
        boolean spiky) {

    static Sensor ideal(int source) {
        return new Sensor("", source, (values, dice) -> values, 0, false);
    }

    /** A second column of the same readings. It tells nothing new, which a model can only say by a vast variance. */
    static Sensor duplicate(int source) {
        return new Sensor("duplicated", source, (values, dice) -> values, 1e6, false);
    }

    static Sensor rounded(int source, double step) {
        return new Sensor(
                "rounded",
                source,
                (values, dice) -> vector(values.length, t -> step * Math.rint(values[t] / step)),
                step * step / 12,
                false);
    }

    /** Repeats each reading for {@code period} rows. The trial run shows how far a stale reading lies from a fresh one. */
    static Sensor held(int source, int period, Recording trial) {
        double staleness = IntStream.range(0, trial.rows())
                .mapToDouble(t -> trial.output(t, source) - trial.output(t - t % period, source))
                .map(error -> error * error)
                .average()
                .orElseThrow();
        return new Sensor(
                "held for " + period + " rows",
                source,
                (values, dice) -> vector(values.length, t -> values[t - t % period]),
                period * staleness,
                false);
    }

    static Sensor intermittent(int source, int period) {
        return new Sensor(
                "read every " + period + " rows",
                source,
                (values, dice) -> vector(values.length, t -> t % period == 0 ? values[t] : Double.NaN),
                0,
                false);
    }

    /** Adds Student's t noise with 3 degrees of freedom, and in this share of the rows a spike of 10 to 100 times its scale. */
    static Sensor heavyTailed(int source, double scale, double share) {
        return new Sensor(
                "heavy-tailed with spikes",
                source,
                (values, dice) -> vector(
                        values.length,
                        t -> values[t]
                                + scale
                                        * (dice.chance(share)
                                                ? dice.sign() * dice.logUniform(10, 100)
                                                : student(dice))),
                3 * scale * scale,
                true);
    }

    private static double student(Dice dice) {
        double chiSquared = 0;
        for (double normal : Dice.several(3, dice::gaussian)) {
            chiSquared += normal * normal;
        }
        return dice.gaussian() / Math.sqrt(chiSquared / 3);
    }
}
