package org.switchid.training;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.switchid.data.BadInputException;
import org.switchid.model.Provenance;
import org.switchid.model.SwitchingModel;

/** Settings as the text that a model's provenance holds. */
final class SavedSettings implements Serializable {
    private static final long serialVersionUID = 1;

    /** The name of the list of the sizes that were left to the data. */
    static final String FROM_DATA = "fromData";

    private final Map<String, String> texts;

    SavedSettings(Map<String, String> texts) {
        this.texts = new HashMap<>(texts);
    }

    private Object readResolve() {
        return over(TrainingSettings.builder()).build();
    }

    /** The settings that made this model, with the sizes that it has. */
    static TrainingSettings.Builder of(SwitchingModel model) {
        SavedSettings saved =
                new SavedSettings(model.provenance().map(Provenance::settings).orElse(Map.of()));
        // An average is one wide model once it is made.
        saved.texts.remove(Setting.AVERAGE.name);
        saved.texts.remove(FROM_DATA);
        TrainingSettings.Builder builder = TrainingSettings.builder();
        return saved.over(model.transitions().isBlended() ? builder.goal(Goal.SIMULATION) : builder)
                .modes(model.modes().size())
                .states(model.states())
                .window(model.window());
    }

    /** What was a default stays one, so that it follows a change of goal. */
    private TrainingSettings.Builder over(TrainingSettings.Builder builder) {
        Setting.all().forEach(setting -> read(setting, builder));
        String fromData = texts.getOrDefault(FROM_DATA, "");
        return (fromData.contains(Setting.MODES.name) ? builder.autoModes() : builder)
                .build()
                .withoutDefaults(Setting.FOLLOWING_DATA.stream()
                        .filter(size -> !fromData.contains(size.name))
                        .toList());
    }

    private <T> void read(Setting<T> setting, TrainingSettings.Builder builder) {
        String text = texts.get(setting.name);
        if (text != null) {
            try {
                builder.set(setting, setting.parse(text));
            } catch (IllegalArgumentException e) {
                throw new BadInputException(
                        "the model's setting " + setting.name + " is '" + text + "', which this release does not know",
                        e);
            }
        }
    }
}
