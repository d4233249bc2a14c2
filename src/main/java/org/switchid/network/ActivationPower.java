package org.switchid.network;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.BaseActivationFunction;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.shade.jackson.annotation.JsonProperty;
import org.switchid.data.internal.Checks;
import org.switchid.network.internal.Activations;

/**
 * A power of the argument, such as the square root. Unless the exponent is whole, a negative argument counts as 0, as an empty tank's level does.
 * Model files hold this class's full name, so it never moves.
 */
public final class ActivationPower extends BaseActivationFunction {
    private static final long serialVersionUID = 1;

    private final double exponent;

    /** With 0.5 it is the square root, and with -1 the reciprocal. */
    public ActivationPower(@JsonProperty("exponent") double exponent) {
        Checks.require(
                Double.isFinite(exponent) && exponent != 0,
                "the exponent must be finite and not 0, but is %s",
                exponent);
        this.exponent = exponent;
    }

    /** The exponent. */
    public double getExponent() {
        return exponent;
    }

    @Override
    public INDArray getActivation(INDArray in, boolean training) {
        return in.assign(each(in, z -> Activations.power(z, exponent)));
    }

    @Override
    public Pair<INDArray, INDArray> backprop(INDArray in, INDArray epsilon) {
        assertShape(in, epsilon);
        return new Pair<>(epsilon.mul(each(in, z -> Activations.powerSlope(z, exponent))), null);
    }

    private static INDArray each(INDArray in, DoubleUnaryOperator function) {
        double[] values =
                Arrays.stream(in.dup('c').data().asDouble()).map(function).toArray();
        return Nd4j.createFromArray(values).reshape('c', in.shape()).castTo(in.dataType());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ActivationPower power && power.exponent == exponent;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(exponent);
    }

    @Override
    public String toString() {
        return "power(" + exponent + ")";
    }
}
