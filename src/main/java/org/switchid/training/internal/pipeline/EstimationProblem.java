package org.switchid.training.internal.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.parameters.ModeNetworks;
import org.switchid.training.internal.parameters.ModelFactory;

/**
 * What a user asks of a fit.
 *
 * @param settings what to learn and how
 * @param fromData the names of those settings that the fit may choose
 * @param data to learn from
 * @param validation recordings that judge and teach nothing; may be none
 * @param origin the model to go on from, if any
 * @param own the user's networks, by mode
 * @param alternatives the most runner-up segmentations to fit too
 */
public record EstimationProblem(
        TrainingSettings settings,
        List<String> fromData,
        Dataset data,
        List<Recording> validation,
        Optional<SwitchingModel> origin,
        Map<Integer, ModeNetworks> own,
        int alternatives) {
    /** Whether the networks have the linear path through which further states delay an input or hold an offset. */
    public boolean takesAddedStates() {
        return new ModelFactory(settings, data.columns(), Scaling.identity(data.columns()), own).holdsLinearModels();
    }
}
