package org.switchid.plants;

import java.util.ArrayList;
import java.util.List;
import org.switchid.data.Recording;

/** Plants whose modes would be plain through ideal sensors, behind sensors with one kind of flaw. */
final class SensorPlants {
    private enum Flaw {
        ROUNDED,
        HELD,
        INTERMITTENT,
        DUPLICATED,
        HEAVY_TAILED
    }

    private SensorPlants() {}

    static RandomPlant draw(Dice dice) {
        Flaw flaw = dice.oneOf(List.of(Flaw.values()));
        Blueprint plant = plainPlant(flaw, dice);
        Recording trial = plant.run(2000, dice);
        List<Sensor> sensors = new ArrayList<>();
        for (int o = 0; o < plant.outputs(); o++) {
            sensors.add(o == 0 || dice.chance(0.6) ? flawed(flaw, o, plant, trial, dice) : Sensor.ideal(o));
        }
        if (flaw == Flaw.DUPLICATED) {
            sensors.add(Sensor.duplicate(dice.integer(0, plant.outputs() - 1)));
        }
        return new RandomPlant(plant, sensors, dice);
    }

    private static Blueprint plainPlant(Flaw flaw, Dice dice) {
        // Any flaw but a copy takes away too much of the little that a row tells of its variance.
        return switch (dice.integer(0, flaw == Flaw.DUPLICATED ? 3 : 2)) {
            case 0 -> StaticBlueprints.levels(dice, dice.integer(1, 3), dice.logUniform(4, 20));
            case 1 -> DynamicBlueprints.gains(dice, dice.integer(1, 3), true);
            case 2 -> StaticBlueprints.ratios(dice);
            default -> StaticBlueprints.variances(dice);
        };
    }

    private static Sensor flawed(Flaw flaw, int output, Blueprint plant, Recording trial, Dice dice) {
        double deviation = Math.sqrt(plant.modes().get(0).measurementNoise()[output]);
        return switch (flaw) {
            case ROUNDED -> Sensor.rounded(output, deviation * dice.uniform(1.5, 5));
            case HELD -> Sensor.held(output, dice.integer(2, 4), trial);
            case INTERMITTENT -> Sensor.intermittent(output, dice.integer(2, 5));
            case DUPLICATED -> Sensor.ideal(output);
            case HEAVY_TAILED -> Sensor.heavyTailed(output, deviation, dice.uniform(0.003, 0.02));
        };
    }
}
