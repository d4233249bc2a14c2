package org.switchid.network.internal.dl4j;

import java.util.Arrays;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.impl.ActivationELU;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** An ELU whose backward pass heeds its parameter. ND4J's takes it for 1. */
public final class ExactElu extends ActivationELU {
    private static final long serialVersionUID = 1;

    /** The ELU that falls towards -alpha. */
    public ExactElu(double alpha) {
        super(alpha);
    }

    @Override
    public Pair<INDArray, INDArray> backprop(INDArray in, INDArray epsilon) {
        double[] slopes = Arrays.stream(in.dup('c').data().asDouble())
                .map(z -> z < 0 ? getAlpha() * Math.exp(z) : 1)
                .toArray();
        return new Pair<>(epsilon.mul(Nd4j.createFromArray(slopes).reshape('c', in.shape())), null);
    }
}
