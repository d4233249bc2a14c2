package org.switchid.network;

import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.activations.impl.ActivationSigmoid;
import org.nd4j.linalg.activations.impl.ActivationTanH;

/** The activations of the library's own networks. */
public enum Activation {
    /** The arctangent, which the paper uses. */
    ARCTAN,
    /** The hyperbolic tangent. */
    TANH,
    /** The logistic function. */
    SIGMOID,
    /** max(0, z). */
    RELU,
    /** No nonlinearity. */
    IDENTITY;

    /** The same function for a DL4J layer. */
    public IActivation toDl4j() {
        return switch (this) {
            case ARCTAN -> new ActivationArctan();
            case TANH -> new ActivationTanH();
            case SIGMOID -> new ActivationSigmoid();
            case RELU -> new ActivationReLU();
            case IDENTITY -> new ActivationIdentity();
        };
    }
}
