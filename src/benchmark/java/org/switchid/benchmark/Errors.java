package org.switchid.benchmark;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.Recording;
import org.switchid.inference.DivergenceException;

/** The paper's two indices of one output, computed in the same way for the product and for its rivals. */
record Errors(double mse, double bfr) {
    /** Pools the recordings without their first rows. A run that diverges has an infinite error. */
    static Errors of(Function<Recording, double[]> model, List<Recording> recordings, int skip) {
        double squares = 0;
        DoubleStream.Builder measured = DoubleStream.builder();
        try {
            for (Recording recording : recordings) {
                double[] outputs = model.apply(recording);
                for (int t = skip; t < outputs.length; t++) {
                    squares += Math.pow(outputs[t] - recording.output(t, 0), 2);
                    measured.add(recording.output(t, 0));
                }
            }
        } catch (DivergenceException e) {
            return new Errors(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        }
        double[] values = measured.build().toArray();
        double mse = Double.isNaN(squares) ? Double.POSITIVE_INFINITY : squares / values.length;
        return new Errors(mse, 100 * (1 - Math.sqrt(mse / StatUtils.populationVariance(values))));
    }

    static Errors of(Function<Recording, double[]> model, Recording recording, int skip) {
        return of(model, List.of(recording), skip);
    }
}
