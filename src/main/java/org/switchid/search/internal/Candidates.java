package org.switchid.search.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.switchid.data.internal.Windows;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.Cell;
import org.switchid.search.Trial;
import org.switchid.training.TrainingSettings;

/** Training settings by the names of a search space's axes. */
public final class Candidates {

    private Candidates() {}

    /** One setting's value. */
    public static Object value(TrainingSettings settings, String name) {
        List<Integer> hidden = settings.architecture().hidden();
        return switch (name) {
            case "modes" -> settings.modes();
            case "states" -> settings.states();
            case "hidden" -> width(hidden);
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

    /** One setting's value in a trial. A size that was left to the data is that of the trial's model. */
    public static Object value(Trial trial, String name) {
        return switch (name) {
            case "states" -> trial.states();
            case "hidden" -> width(trial.hidden());
            case "depth" -> trial.hidden().size();
            default -> value(trial.settings(), name);
        };
    }

    private static int width(List<Integer> hidden) {
        return hidden.isEmpty() ? 0 : hidden.get(0);
    }

    /** The hidden layers that a trained model has. */
    public static List<Integer> hidden(SwitchingModel model) {
        return TrainingSettings.of(model).build().architecture().hidden();
    }

    /** The base settings with these values in place of their own. A setting that neither sets stays unset. */
    public static TrainingSettings settings(TrainingSettings base, Map<String, Object> values) {
        int modes = (Integer) values.getOrDefault("modes", base.modes());
        TrainingSettings.Builder builder = base.toBuilder().modes(modes);
        if (values.get("states") instanceof Integer states) {
            builder.states(base.cell() == Cell.LSTM ? states + states % 2 : states);
        }
        if (values.containsKey("hidden") || values.containsKey("depth")) {
            builder.hidden(layers(base.architecture().hidden(), values));
        }
        if (values.containsKey("window") || modes != base.modes()) {
            builder.window(Windows.withinReach(
                    modes, (Integer) values.getOrDefault("window", Math.min(base.window(), Windows.usual(modes)))));
        }
        values.forEach((name, value) -> {
            switch (name) {
                case "activation" -> builder.activation((Activation) value);
                case "linearPath" -> builder.linearPath((Boolean) value);
                case "processNoise" -> builder.processNoise((Double) value);
                case "measurementNoise" -> builder.measurementNoise((Double) value);
                case "weightVariance" -> builder.weightVariance((Double) value);
                case "l2" -> builder.l2((Double) value);
                default -> {}
            }
        });
        return builder.build();
    }

    private static int[] layers(List<Integer> base, Map<String, Object> values) {
        int size = (Integer) values.getOrDefault("hidden", width(base));
        int depth = (Integer) values.getOrDefault("depth", Math.max(size > 0 ? 1 : 0, base.size()));
        int[] hidden = new int[depth];
        Arrays.fill(
                hidden,
                size > 0
                        ? size
                        : width(TrainingSettings.builder()
                                .build()
                                .architecture()
                                .hidden()));
        if (size == width(base) && depth == base.size()) {
            Arrays.setAll(hidden, base::get);
        }
        return hidden;
    }
}
