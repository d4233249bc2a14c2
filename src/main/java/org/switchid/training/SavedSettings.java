package org.switchid.training;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.switchid.data.BadInputException;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.Cell;

/** Settings as the text that a model's provenance holds. */
final class SavedSettings implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<String, String> texts;

    SavedSettings(Map<String, String> texts) {
        this.texts = texts;
    }

    private Object readResolve() {
        TrainingSettings.Builder builder = TrainingSettings.builder();
        set("modes", Integer::parseInt, builder::modes);
        set("states", Integer::parseInt, builder::states);
        set("window", Integer::parseInt, builder::window);
        applyTo(builder);
        set("average", Integer::parseInt, builder::average);
        return builder.build();
    }

    /** The settings that made this model, with the sizes that it has. */
    static TrainingSettings.Builder of(SwitchingModel model) {
        TrainingSettings.Builder builder = TrainingSettings.builder()
                .modes(model.modes().size())
                .states(model.states())
                .window(model.window());
        if (model.transitions().isBlended()) {
            builder.goal(Goal.SIMULATION);
        }
        model.provenance().ifPresent(provenance -> new SavedSettings(provenance.settings()).applyTo(builder));
        return builder;
    }

    private void applyTo(TrainingSettings.Builder builder) {
        set(
                "hidden",
                text -> Pattern.compile("\\d+")
                        .matcher(text)
                        .results()
                        .mapToInt(size -> Integer.parseInt(size.group()))
                        .toArray(),
                builder::hidden);
        choose("activation", Activation::valueOf, builder::activation);
        set("linearPath", Boolean::parseBoolean, builder::linearPath);
        choose("cell", Cell::valueOf, builder::cell);
        choose("sharing", Sharing::valueOf, builder::sharing);
        set("iterations", Integer::parseInt, builder::iterations);
        set("epochs", Integer::parseInt, builder::epochs);
        set("restarts", Integer::parseInt, builder::restarts);
        set("seed", Long::parseLong, builder::seed);
        choose("goal", Goal::valueOf, builder::goal);
        set("polish", Boolean::parseBoolean, builder::polish);
        choose("start", Start::valueOf, builder::start);
        set("estimateNoise", Boolean::parseBoolean, builder::estimateNoise);
        set("tolerance", Double::parseDouble, builder::tolerance);
        set("resetEvery", Integer::parseInt, builder::resetEvery);
        set("outlierThreshold", Double::parseDouble, builder::outlierThreshold);
        set("measurementNoise", Double::parseDouble, builder::measurementNoise);
        set("weightVariance", Double::parseDouble, builder::weightVariance);
        set("weightNoise", Double::parseDouble, builder::weightNoise);
        // What was a default stays one, so that it follows a change of goal.
        Map<String, String> defaults = builder.build().asMap();
        SavedSettings chosen = new SavedSettings(new HashMap<>(texts));
        defaults.forEach(chosen.texts::remove);
        chosen.choose("switching", Switching::valueOf, builder::switching);
        chosen.choose("covariance", Covariance::valueOf, builder::covariance);
        chosen.set("holdout", Double::parseDouble, builder::holdout);
        chosen.set("processNoise", Double::parseDouble, builder::processNoise);
        chosen.set("l2", Double::parseDouble, builder::l2);
    }

    private <T> void choose(String name, Function<String, T> constant, Consumer<T> setter) {
        set(name, text -> constant.apply(text.toUpperCase(Locale.ROOT)), setter);
    }

    private <T> void set(String name, Function<String, T> parser, Consumer<T> setter) {
        String text = texts.get(name);
        if (text != null) {
            try {
                setter.accept(parser.apply(text));
            } catch (IllegalArgumentException e) {
                throw new BadInputException(
                        "the model's setting " + name + " is '" + text + "', which this release does not know", e);
            }
        }
    }
}
