package org.switchid.training;

/** Which weights the EKF treats as correlated. */
public enum Covariance {
    /** One block for each mode. Its correlation with the state is dropped at a switch. A step costs 1/K² of a joint one. */
    PER_MODE,
    /** One matrix over all modes' weights. */
    JOINT
}
