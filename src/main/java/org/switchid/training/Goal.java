package org.switchid.training;

/** What a model is trained and chosen for. */
public enum Goal {
    /** Predicting from past outputs, and finding modes. The best model has the highest likelihood. */
    PREDICTION,
    /** Free runs from the inputs. The best model has the lowest free-run error. */
    SIMULATION
}
