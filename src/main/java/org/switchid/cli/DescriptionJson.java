package org.switchid.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.switchid.evaluation.Description;
import org.switchid.evaluation.Description.Level;
import org.switchid.evaluation.Description.Portrait;
import org.switchid.evaluation.Description.Response;
import org.switchid.inference.Linearisation;
import org.switchid.model.SwitchingModel;

/** A description as JSON. Times are in rows, and what is not known is null. */
final class DescriptionJson {
    private DescriptionJson() {}

    /** Each mode's share, stay, next mode and sentence. */
    static List<Map<String, @Nullable Object>> summary(SwitchingModel model) {
        return Description.of(model).modes().stream()
                .map(DescriptionJson::summary)
                .toList();
    }

    static Map<String, Object> whole(SwitchingModel model) {
        Description description = Description.of(model);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("inputs", model.columns().inputs());
        json.put("outputs", model.columns().outputs());
        json.put("samplingStep", model.samplingStep().orElse(Double.NaN));
        json.put("secondsPerRow", description.secondsPerRow().orElse(Double.NaN));
        json.put(
                "modes",
                description.modes().stream().map(DescriptionJson::whole).toList());
        return json;
    }

    private static Map<String, @Nullable Object> summary(Portrait mode) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("mode", mode.mode());
        json.put("name", mode.name());
        json.put("sentence", mode.sentence());
        json.put("share", mode.share());
        json.put("stay", mode.stay());
        json.put("next", mode.next().isPresent() ? Integer.valueOf(mode.next().getAsInt()) : null);
        return json;
    }

    private static Map<String, @Nullable Object> whole(Portrait mode) {
        Map<String, @Nullable Object> json = summary(mode);
        json.put("inputs", mode.inputs().stream().map(DescriptionJson::level).toList());
        json.put("outputs", mode.outputs().stream().map(DescriptionJson::level).toList());
        json.put("noise", mode.noise());
        json.put(
                "responses",
                mode.responses().stream().map(DescriptionJson::response).toList());
        json.put(
                "linearisation",
                mode.linearisation().map(linear -> linearisation(mode, linear)).orElse(null));
        return json;
    }

    private static Map<String, Object> level(Level level) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", level.name());
        json.put("mean", level.mean());
        json.put("spread", level.spread());
        return json;
    }

    private static Map<String, Object> response(Response response) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("input", response.input());
        json.put("output", response.output());
        json.put("course", response.course().name().toLowerCase(Locale.ROOT));
        json.put("gain", response.gain());
        json.put("gainInStay", response.gainInStay());
        json.put("rate", response.rate());
        json.put("timeConstant", response.timeConstant());
        json.put("delay", response.delay());
        json.put("period", response.period());
        json.put("settlingTime", response.settlingTime());
        return json;
    }

    private static Map<String, Object> linearisation(Portrait mode, Linearisation linear) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("state", linear.state());
        json.put("inputs", mode.inputs().stream().map(Level::mean).toList());
        json.put("nextState", linear.nextState());
        json.put("outputs", linear.outputs());
        json.put("A", linear.a());
        json.put("B", linear.b());
        json.put("C", linear.c());
        json.put("D", linear.d());
        return json;
    }
}
