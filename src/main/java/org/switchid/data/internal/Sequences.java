package org.switchid.data.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.indexing.NDArrayIndex;

/** Reads ND4J's batches of sequences. */
public final class Sequences {
    private Sequences() {}

    /** One sequence of a batch or of its mask, {@code [feature][time]}. */
    public static double[][] of(INDArray batch, int index) {
        INDArray one = batch.get(NDArrayIndex.interval(index, index + 1));
        return chunks(one, (int) batch.size(batch.rank() - 1));
    }

    /** The same outputs, with NaN where the mask is 0. */
    public static double[][] masked(double[][] outputs, double[][] mask) {
        Checks.require(
                (mask.length == 1 || mask.length == outputs.length) && mask[0].length == outputs[0].length,
                "a mask of the shape [%d, %d] does not suit labels of the shape [%d, %d]",
                mask[0].length,
                mask.length,
                outputs[0].length,
                outputs.length);
        for (int o = 0; o < outputs.length; o++) {
            double[] kept = mask[Math.min(o, mask.length - 1)];
            double[] column = outputs[o];
            Arrays.setAll(column, t -> kept[t] == 0 ? Double.NaN : column[t]);
        }
        return outputs;
    }

    /** The values in row-major order, cut into runs of this length. */
    public static double[][] chunks(INDArray array, int length) {
        double[] flat = array.castTo(DataType.DOUBLE).dup('c').data().asDouble();
        return IntStream.range(0, (int) array.length() / length)
                .mapToObj(i -> Arrays.copyOfRange(flat, i * length, (i + 1) * length))
                .toArray(double[][]::new);
    }
}
