package org.switchid.inference;

/** How a whole recording's modes are decided. Except under {@link #WINDOW}, a row's mode is the one with the largest probability, as far as
 * that makes no forbidden switch. {@link #WINDOW} and {@link #VITERBI} leave a model's durations out.
 */
public enum Decoder {
    /**
     * The paper's moving window, of the model's length W: K^W filter updates a row. It gives modes alone, so the probabilities
     * beside them are the {@link #SMOOTHER}'s, and differ from them where W rows are too few to tell the mode.
     */
    WINDOW,
    /**
     * Viterbi's recursion with one filtered state for each mode: K² updates a row. A mode's probability is the share of the best
     * sequence that leads through it.
     */
    VITERBI,
    /** A backward pass over the streaming filter's probabilities.  */
    SMOOTHER,
    /**
     * The default: a moving window of hundreds of rows, pruned to a few sequences for each mode. It gathers weak evidence, and
     * finds switches that show late.
     */
    BEAM
}
