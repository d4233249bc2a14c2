package org.switchid.training;

/** What tells the modes apart. Data can often be segmented in several ways, and this says which is meant. */
public enum ModesBy {
    /** Whatever gives the clearest lasting modes. */
    AUTO,
    /** Where the outputs lie, given the inputs: levels, gains and ratios. */
    LEVEL,
    /** How the outputs move from row to row: slopes, time constants and oscillations. */
    DYNAMICS,
    /** How noisy the outputs are. */
    NOISE,
    /** The waveform that repeats: a mode is a lasting stretch, such as a gait or a rhythm, and not a phase of its cycle. */
    SHAPE
}
