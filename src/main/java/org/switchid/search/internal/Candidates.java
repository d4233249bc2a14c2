package org.switchid.search.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.switchid.data.internal.Windows;
import org.switchid.network.Activation;
import org.switchid.network.Cell;
import org.switchid.training.TrainingSettings;

/** Training settings by the names of a search space's axes. */
public final class Candidates {
    private static final int USUAL_SIZE = 6;

    private Candidates() {}

    /** One setting's value. */
    public static Object value(TrainingSettings settings, String name) {
        List<Integer> hidden = settings.architecture().hidden();
        return switch (name) {
            case "modes" -> settings.modes();
            case "states" -> settings.states();
            case "hidden" -> hidden.isEmpty() ? 0 : hidden.get(0);
            case "depth" -> hidden.size();
            case "window" -> settings.window();
            case "activation" -> settings.architecture().activation();
            case "linearPath" -> settings.architecture().linearPath();
            case "processNoise" -> settings.ekf().processNoise();
            case "measurementNoise" -> settings.ekf().measurementNoise();
            case "weightVariance" -> settings.ekf().weightVariance();
            case "l2" -> settings.ekf().l2();
            default -> throw new IllegalArgumentException("no axis is named " + name);
        };
    }

    /** The base settings with these values in place of their own. */
    public static TrainingSettings settings(TrainingSettings base, Map<String, Object> values) {
        Function<String, Object> chosen = name -> values.getOrDefault(name, value(base, name));
        int modes = (Integer) chosen.apply("modes");
        int states = (Integer) chosen.apply("states");
        int size = (Integer) chosen.apply("hidden");
        int depth = (Integer) values.getOrDefault("depth", Math.max(size > 0 ? 1 : 0, (Integer) value(base, "depth")));
        int[] hidden = new int[depth];
        Arrays.fill(hidden, size > 0 ? size : USUAL_SIZE);
        if (chosen.apply("hidden").equals(value(base, "hidden"))
                && depth == base.architecture().hidden().size()) {
            Arrays.setAll(hidden, base.architecture().hidden()::get);
        }
        return base.toBuilder()
                .modes(modes)
                .states(base.cell() == Cell.LSTM ? states + states % 2 : states)
                .hidden(hidden)
                .window(Windows.withinReach(
                        modes, (Integer) values.getOrDefault("window", Math.min(base.window(), Windows.usual(modes)))))
                .activation((Activation) chosen.apply("activation"))
                .linearPath((Boolean) chosen.apply("linearPath"))
                .processNoise((Double) chosen.apply("processNoise"))
                .measurementNoise((Double) chosen.apply("measurementNoise"))
                .weightVariance((Double) chosen.apply("weightVariance"))
                .l2((Double) chosen.apply("l2"))
                .build();
    }
}
