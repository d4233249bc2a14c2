package org.switchid.evaluation;

import java.util.List;
import java.util.stream.IntStream;
import org.switchid.evaluation.internal.LinearBaseline;
import org.switchid.model.SwitchingModel;

/** A simple rule's errors for each output. It knows no more than the model that it is compared with. */
record Rival(String name, List<Errors> errors) {

    static final String LINEAR = "linear model";

    /** Why a model's free runs are compared with no linear model. */
    static String whyNotLinear(SwitchingModel model) {
        if (model.columns().inputs().isEmpty()) {
            return "the model has no inputs";
        }
        if (LinearBaseline.of(model).isPresent()) {
            return "it diverged on this data";
        }
        if (model.statistics().containsKey(LinearBaseline.MEANS)) {
            return "none beat the mean on the training data";
        }
        return model.provenance().isPresent()
                ? "this model does not keep one; fit it again to get one"
                : "the model was built by hand, without training data";
    }

    Baseline beside(Scores scores) {
        return new Baseline(
                name,
                IntStream.range(0, errors.size())
                        .mapToObj(o ->
                                errors.get(o).scores(scores.outputs().get(o).name()))
                        .toList());
    }
}
