package org.switchid.plants;

import static org.switchid.plants.Blueprint.vector;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.plants.Blueprint.Equations;

/** Plants with real modes in their first outputs, and further outputs that move much but say nothing of the mode. */
final class DriftBlueprints {
    private DriftBlueprints() {}

    static Blueprint drift(Dice dice) {
        int outputs = dice.integer(1, 2);
        Blueprint plant = dice.chance(0.65)
                ? StaticBlueprints.levels(dice, outputs, dice.logUniform(2.5, 10))
                : DynamicBlueprints.gains(dice, outputs, dice.chance(0.5));
        for (int left = dice.integer(1, 2); left > 0; left--) {
            plant = dice.chance(0.5)
                    ? beside(plant, "a drift", slowDrift(dice))
                    : beside(plant, "a periodic load", periodicLoad(dice));
        }
        return plant;
    }

    /** Noise through two long lags, like the weather. Both states have a variance of about 1. */
    private static Equations slowDrift(Dice dice) {
        double rate = 1 / dice.logUniform(100, 1000);
        double smoothing = 1 / dice.logUniform(5, 100);
        double noise = dice.logUniform(0.005, 0.1);
        return new Equations(
                (x, u) -> new double[] {(1 - rate) * x[0], x[1] + smoothing * (x[0] - x[1])},
                new double[] {2 * rate, 0},
                (x, u) -> new double[] {x[1]},
                new double[] {noise * noise});
    }

    /** A sine wave, as a rotating state whose size and phase wander a little. */
    private static Equations periodicLoad(Dice dice) {
        double angle = 2 * Math.PI / dice.logUniform(10, 250);
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        double noise = dice.logUniform(0.02, 0.1);
        return new Equations(
                (x, u) -> new double[] {cos * x[0] - sin * x[1], sin * x[0] + cos * x[1]},
                new double[] {1e-5, 1e-5},
                (x, u) -> new double[] {x[0]},
                new double[] {noise * noise});
    }

    /** The plant with a bystander's states and output after its own. */
    private static Blueprint beside(Blueprint plant, String name, Equations bystander) {
        int own = plant.startVariance().length;
        List<Equations> modes = plant.modes().stream()
                .map(mode -> new Equations(
                        (x, u) -> MathArrays.concatenate(
                                mode.next().apply(Arrays.copyOf(x, own), u),
                                bystander.next().apply(Arrays.copyOfRange(x, own, x.length), u)),
                        MathArrays.concatenate(mode.processNoise(), bystander.processNoise()),
                        (x, u) -> MathArrays.concatenate(
                                mode.output().apply(Arrays.copyOf(x, own), u),
                                bystander.output().apply(Arrays.copyOfRange(x, own, x.length), u)),
                        MathArrays.concatenate(mode.measurementNoise(), bystander.measurementNoise())))
                .toList();
        return new Blueprint(
                plant.description() + ", beside " + name,
                plant.inputs(),
                modes,
                plant.schedule(),
                MathArrays.concatenate(plant.startVariance(), vector(bystander.processNoise().length, i -> 1)),
                plant.trueZero());
    }
}
