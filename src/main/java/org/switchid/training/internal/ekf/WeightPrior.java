package org.switchid.training.internal.ekf;

import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.internal.Vectors;

/**
 * What is believed of each weight before the data: a centre, and a scale of the distance from it. A scale of 0 holds a
 * weight still. The state of a finely sampled plant changes little in a row, so the weights that change it get small scales.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record WeightPrior(double[] centre, double[] scales) {
    /** Every weight near 0 on the scale 1. */
    public static WeightPrior plain(int weights) {
        return new WeightPrior(new double[weights], Vectors.filled(weights, 1));
    }

    /** Every weight held where it is. */
    public static WeightPrior still(int weights) {
        return new WeightPrior(new double[weights], new double[weights]);
    }

    /** This prior for the first weights and the other for those after them. */
    public WeightPrior and(WeightPrior other) {
        return new WeightPrior(ArrayUtils.addAll(centre, other.centre), ArrayUtils.addAll(scales, other.scales));
    }

    /** The sum of the squared distances from the centre, each on its scale. */
    public double distance(double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += scales[i] == 0 ? 0 : Math.pow((weights[i] - centre[i]) / scales[i], 2);
        }
        return sum;
    }

    public double[] variances(double factor) {
        return Arrays.stream(scales).map(scale -> factor * scale * scale).toArray();
    }
}
