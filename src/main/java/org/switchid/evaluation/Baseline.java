package org.switchid.evaluation;

import java.util.List;

/**
 * What a simple rule scores on the same values as a model.
 *
 * @param name "last value", "linear model" or "training mean"
 * @param outputs each output's scores, in the model's order
 */
public record Baseline(String name, List<Scores.Output> outputs) {
    /** Copies the list. */
    public Baseline {
        outputs = List.copyOf(outputs);
    }
}
