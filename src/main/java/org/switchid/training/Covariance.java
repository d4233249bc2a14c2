package org.switchid.training;

/** Which weights the EKF treats as correlated. */
public enum Covariance {
    /** {@link #PER_MODE}, or {@link #DECOUPLED} where a block would have more than 1,000 weights. */
    AUTO,
    /** One block for each mode. Its correlation with the state is dropped at a switch. A step costs 1/K² of a joint one. */
    PER_MODE,
    /** One matrix over all modes' weights. */
    JOINT,
    /** Each mode's block cut into blocks of at most 256 weights, so that time and memory are linear in the weights. */
    DECOUPLED
}
