package org.switchid.training;

/** What a model is trained and chosen for. */
public enum Goal {
    /** Predicting from past outputs, and finding modes. The score is the log-likelihood of a row. */
    PREDICTION,
    /** Free runs from the inputs, after a short warm-up. The score is minus the logarithm of their scaled RMSE. */
    SIMULATION,
    /** Free runs from a cold start at any row, with no output ever given. The score is as for a simulation. */
    SENSOR
}
