package org.switchid.plants;

import java.util.Map;
import java.util.TreeMap;
import org.switchid.data.Recording;

/** The files in {@code datasets/}, each with the generator that writes it. */
public final class ExampleDatasets {
    private ExampleDatasets() {}

    /** The recordings by file name. */
    public static Map<String, Recording> all() {
        return new TreeMap<>(Map.of(
                "two_mode_train.csv", PaperPlants.twoMode().record(1000, 1),
                "two_mode_test.csv", PaperPlants.twoMode().record(1000, 2),
                "linear_nonlinear_train.csv",
                        PaperPlants.linearAndNonlinear(1e-3).record(1000, 1),
                "linear_nonlinear_test.csv",
                        PaperPlants.linearAndNonlinear(1e-3).record(1000, 2),
                "battery_train.csv", BatteryCell.record(3000, 1),
                "battery_test.csv", BatteryCell.record(1500, 2)));
    }
}
