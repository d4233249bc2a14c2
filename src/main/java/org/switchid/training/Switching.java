package org.switchid.training;

/** What the mode of a row depends on. */
public enum Switching {
    /** On the mode before it alone. The modes can then be told only from measured outputs. */
    MARKOV,
    /** On the state and the input too, so that a free run can follow the modes. */
    DRIVEN
}
