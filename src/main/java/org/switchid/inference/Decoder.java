package org.switchid.inference;

/** How a whole recording's modes are decided. */
public enum Decoder {
    /** The paper's moving window, of the model's length W: K^W filter updates a row. */
    WINDOW,
    /** Viterbi's recursion with one filtered state for each mode: K² updates a row. */
    VITERBI,
    /** The likeliest mode of each row under the smoothed probabilities. The path may hold a forbidden switch. */
    SMOOTHER
}
