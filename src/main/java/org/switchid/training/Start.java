package org.switchid.training;

/** Where EM starts. */
public enum Start {
    /** From the modes of a switching regression, with the same weights in every mode. */
    REGRESSION,
    /** From different random weights in every mode, as in the paper. It often ends in a poor optimum. */
    RANDOM
}
