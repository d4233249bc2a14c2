package org.switchid.inference.internal;

import org.switchid.data.BadInputException;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Vectors;

/** One row at a time between the user's units and a model's. Allocates nothing. */
public final class ScaledRow {
    /** The last row's scaled inputs. */
    public final double[] input;
    /** The last row's scaled outputs. */
    public final double[] output;
    /** Outputs of which none was measured. */
    public final double[] unmeasured;

    private final Scale[] inputScales;
    private final Scale[] outputScales;

    /** For a model with this scaling. */
    public ScaledRow(Scaling scaling) {
        inputScales = scaling.inputs().toArray(Scale[]::new);
        outputScales = scaling.outputs().toArray(Scale[]::new);
        input = new double[inputScales.length];
        output = new double[outputScales.length];
        unmeasured = Vectors.filled(outputScales.length, Double.NaN);
    }

    /** Checks and scales a row. */
    public void set(double[] inputs, double[] outputs) {
        scale("input", inputs, inputScales, input, false);
        scale("output", outputs, outputScales, output, true);
    }

    private static void scale(String what, double[] values, Scale[] scales, double[] scaled, boolean mayBeMissing) {
        if (values.length != scales.length) {
            throw new BadInputException(
                    "the row has " + values.length + " " + what + "s, but the model " + scales.length);
        }
        for (int i = 0; i < values.length; i++) {
            if (Double.isInfinite(values[i]) || (Double.isNaN(values[i]) && !mayBeMissing)) {
                throw new BadInputException(what + " " + i + " is " + values[i]);
            }
            scaled[i] = scales[i].apply(values[i]);
        }
    }
}
