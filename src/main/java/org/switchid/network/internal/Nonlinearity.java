package org.switchid.network.internal;

import java.util.Optional;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationELU;
import org.nd4j.linalg.activations.impl.ActivationGELU;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationLReLU;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.activations.impl.ActivationSELU;
import org.nd4j.linalg.activations.impl.ActivationSigmoid;
import org.nd4j.linalg.activations.impl.ActivationSoftPlus;
import org.nd4j.linalg.activations.impl.ActivationSoftSign;
import org.nd4j.linalg.activations.impl.ActivationSwish;
import org.nd4j.linalg.activations.impl.ActivationTanH;
import org.switchid.data.internal.Checks;
import org.switchid.network.ActivationArctan;
import org.switchid.network.ActivationExp;
import org.switchid.network.ActivationPower;

/** A compiled activation, as data: a kind of function of z, and its parameters a and b, which are 0 where it has none. */
public record Nonlinearity(Kind kind, double a, double b) {
    static final Nonlinearity IDENTITY = plain(Kind.IDENTITY);

    /** The formulas, in which σ is the logistic function. */
    public enum Kind {
        /** z. */
        IDENTITY,
        /** tanh z. */
        TANH,
        /** atan z. */
        ARCTAN,
        /** σ(z). */
        SIGMOID,
        /** max(0, z). */
        RELU,
        /** a z below 0, and z from there on. */
        LEAKY_RELU,
        /** a (exp z - 1) below 0, and b z from there on. SELU is one. */
        ELU,
        /** z σ(a z + b z³). Both of ND4J's GELUs are such. */
        SWISH,
        /** log(1 + exp z). */
        SOFTPLUS,
        /** z / (1 + |z|). */
        SOFTSIGN,
        /** exp z. */
        EXP,
        /** z to the power a. Unless a is whole, a negative z counts as 0. */
        POWER
    }

    /** The function that ND4J computes for this activation, if it compiles. A subclass may compute another. */
    static Optional<Nonlinearity> of(IActivation function) {
        Class<?> type = function.getClass();
        if (type == ActivationIdentity.class) {
            return Optional.of(IDENTITY);
        } else if (type == ActivationTanH.class) {
            return Optional.of(plain(Kind.TANH));
        } else if (type == ActivationArctan.class) {
            return Optional.of(plain(Kind.ARCTAN));
        } else if (type == ActivationSigmoid.class) {
            return Optional.of(plain(Kind.SIGMOID));
        } else if (type == ActivationReLU.class) {
            return relu((ActivationReLU) function);
        } else if (type == ActivationLReLU.class) {
            return finite(Kind.LEAKY_RELU, ((ActivationLReLU) function).getAlpha(), 0);
        } else if (type == ActivationELU.class) {
            return finite(Kind.ELU, ((ActivationELU) function).getAlpha(), 1);
        } else if (type == ActivationSELU.class) {
            return finite(Kind.ELU, 1.7580993408473766, 1.0507009873554805);
        } else if (type == ActivationSwish.class) {
            return finite(Kind.SWISH, 1, 0);
        } else if (type == ActivationGELU.class) {
            return gelu((ActivationGELU) function);
        } else if (type == ActivationExp.class) {
            return Optional.of(plain(Kind.EXP));
        } else if (type == ActivationPower.class) {
            return finite(Kind.POWER, ((ActivationPower) function).getExponent(), 0);
        } else if (type == ActivationSoftSign.class) {
            return Optional.of(plain(Kind.SOFTSIGN));
        }
        return type == ActivationSoftPlus.class ? Optional.of(plain(Kind.SOFTPLUS)) : Optional.empty();
    }

    private static Optional<Nonlinearity> relu(ActivationReLU relu) {
        if (relu.getMax() != null || relu.getThreshold() != null) {
            return Optional.empty();
        }
        return relu.getNegativeSlope() == null
                ? Optional.of(plain(Kind.RELU))
                : finite(Kind.LEAKY_RELU, relu.getNegativeSlope(), 0);
    }

    /** ND4J holds 1.702 as a float, and its precise form cubes 0.044715 along with z, which the textbook's does not. */
    private static Optional<Nonlinearity> gelu(ActivationGELU gelu) {
        double slope = 2 * Math.sqrt(2 / Math.PI);
        return gelu.isPrecise()
                ? finite(Kind.SWISH, slope, slope * Math.pow(0.044715, 3))
                : finite(Kind.SWISH, 1.702f, 0);
    }

    private static Optional<Nonlinearity> finite(Kind kind, double a, double b) {
        Checks.require(Double.isFinite(a), "an activation has the parameter %s", a);
        return Optional.of(new Nonlinearity(kind, a, b));
    }

    private static Nonlinearity plain(Kind kind) {
        return new Nonlinearity(kind, 0, 0);
    }
}
