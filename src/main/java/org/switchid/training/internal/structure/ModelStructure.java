package org.switchid.training.internal.structure;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.switchid.data.internal.Phrases;
import org.switchid.model.Provenance;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.parameters.Layers;

/**
 * The shape of a model, without its weights.
 *
 * @param form how its state comes about
 * @param modes that really differ
 * @param states without those that delay an input or hold an offset
 * @param lags the past rows that a regression reads; 0 in any other form
 * @param hidden the sizes of the hidden layers; none if the maps are affine
 * @param delays of the inputs
 * @param integrator whether the last state is held to be an {@link Integrator}
 */
public record ModelStructure(
        Form form, int modes, int states, int lags, List<Integer> hidden, Delays delays, boolean integrator) {
    /** How a model's state comes about. */
    public enum Form {
        /** It holds past rows: ARX, or with hidden units NARX. */
        REGRESSION,
        /** It is latent, and the modes differ in their constant terms alone. */
        SHARED,
        /** It is latent, and each mode has its own maps. */
        LATENT,
        /** It is latent, and a gate blends the modes' maps. */
        BLEND
    }

    /** What settings ask for, before the data have had a say. */
    public static ModelStructure of(TrainingSettings settings, int inputs) {
        return new ModelStructure(
                Form.LATENT,
                settings.modes(),
                settings.states(),
                0,
                settings.architecture().hidden(),
                Delays.none(inputs),
                false);
    }

    /** That of a saved model. Models before release 0.3.0 have only their delays on record, and their weights tell an integrator. */
    public static ModelStructure of(SwitchingModel whole) {
        SwitchingModel model = OffsetStates.removedFrom(whole);
        Map<String, String> saved = model.provenance().map(Provenance::settings).orElse(Map.of());
        Delays delays = Delays.of(model, saved.get("delays"));
        SwitchingModel core = delays.removedFrom(model);
        int lags = NumberUtils.toInt(saved.get("lags"));
        return new ModelStructure(
                model.transitions().isBlended()
                        ? Form.BLEND
                        : EnumUtils.getEnumIgnoreCase(Form.class, saved.get("form"), Form.LATENT),
                model.modes().size(),
                core.states(),
                lags,
                Layers.hiddenSizes(model.modes().get(0).outputNetwork()),
                delays,
                !"false".equals(saved.get("integrator")) && Integrator.isIn(core));
    }

    /** What a model's provenance holds of it, beside the sizes that its networks tell. */
    public Map<String, String> saved() {
        return Map.of(
                "form", form.name().toLowerCase(Locale.ROOT),
                "lags", String.valueOf(lags),
                "delays", delays.rows().toString(),
                "integrator", String.valueOf(integrator));
    }

    /** The same in another form, with so many states. */
    public ModelStructure as(Form other, int size) {
        return new ModelStructure(other, modes, size, 0, hidden, delays, integrator);
    }

    /** The same as a regression. */
    public ModelStructure onLags(int count, int size) {
        return new ModelStructure(Form.REGRESSION, modes, size, count, hidden, delays, integrator);
    }

    public ModelStructure withModes(int count) {
        return new ModelStructure(form, count, states, lags, hidden, delays, integrator);
    }

    public ModelStructure withHidden(List<Integer> sizes) {
        return new ModelStructure(form, modes, states, lags, sizes, delays, integrator);
    }

    /** The same without hidden layers. */
    public ModelStructure affine() {
        return withHidden(List.of());
    }

    public ModelStructure withDelays(Delays other) {
        return new ModelStructure(form, modes, states, lags, hidden, other, integrator);
    }

    public ModelStructure withIntegrator(boolean pinned) {
        return new ModelStructure(form, modes, states, lags, hidden, delays, pinned);
    }

    /** Simplest first: a closed form, a linear latent state, networks on such a state, and networks on past rows, which take in their noise. */
    public int tier() {
        return hidden.isEmpty() ? (form == Form.REGRESSION ? 0 : 1) : (form == Form.REGRESSION ? 3 : 2);
    }

    /** In a few words, such as "NARX on 4 lags, 8 units". */
    public String describe() {
        String kind = switch (form) {
            case REGRESSION ->
                lags == 0 && hidden.isEmpty()
                        ? "static regression"
                        : (hidden.isEmpty() ? "ARX" : "NARX") + " on " + Phrases.count(lags, "lag");
            case SHARED -> "one linear system of " + Phrases.count(states, "state") + ", an offset for each mode";
            case LATENT -> (hidden.isEmpty() ? "linear, " : "networks, ") + Phrases.count(states, "state");
            case BLEND -> "blend, " + Phrases.count(states, "state");
        };
        return kind
                + (hidden.isEmpty()
                        ? ""
                        : hidden.stream().map(String::valueOf).collect(Collectors.joining("+", ", ", " units")))
                + (delays.total() == 0 ? "" : ", delayed")
                + (integrator ? ", integrator" : "");
    }
}
