package org.switchid.network;

import org.jspecify.annotations.Nullable;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.BaseActivationFunction;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.ops.transforms.Transforms;

/** The exponential function, which DL4J lacks. Model files hold this class's full name, so it never moves. */
public final class ActivationExp extends BaseActivationFunction {
    private static final long serialVersionUID = 1;

    /** Creates the activation, which has no settings. */
    public ActivationExp() {}

    @Override
    public INDArray getActivation(INDArray in, boolean training) {
        return Transforms.exp(in, false);
    }

    @Override
    public Pair<INDArray, INDArray> backprop(INDArray in, INDArray epsilon) {
        assertShape(in, epsilon);
        return new Pair<>(epsilon.mul(Transforms.exp(in, true)), null);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ActivationExp;
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return "exp";
    }
}
