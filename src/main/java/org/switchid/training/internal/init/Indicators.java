package org.switchid.training.internal.init;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.parameters.Affine;

/** Writes modes as inputs, so that methods for one linear system can fit modes that share their dynamics. */
public final class Indicators {
    private Indicators() {}

    /**
     * The rows in one mode, with further inputs for each mode but the first: 1 in that mode's rows, and else 0.
     *
     * @param withGains whether each indicator follows its products with the inputs, so that the modes' gains may differ too
     */
    public static List<Series> added(List<Series> paths, int modes, boolean withGains) {
        return paths.stream()
                .map(series -> {
                    int inputs = series.inputs[0].length;
                    int width = withGains ? inputs + 1 : 1;
                    double[][] wide = new double[series.rows()][];
                    for (int t = 0; t < wide.length; t++) {
                        wide[t] = Arrays.copyOf(series.inputs[t], inputs + (modes - 1) * width);
                        if (series.known[t] > 0) {
                            int first = inputs + (series.known[t] - 1) * width;
                            System.arraycopy(series.inputs[t], 0, wide[t], first, width - 1);
                            wide[t][first + width - 1] = 1;
                        }
                    }
                    return new Series(wide, series.outputs, new int[wide.length]);
                })
                .toList();
    }

    /** What a system of such inputs is in one mode, as a system of the plain inputs. */
    public static Affine inMode(Affine wide, int mode, int inputs, boolean withGains) {
        int arguments = wide.stateMap().length + inputs;
        int width = withGains ? inputs + 1 : 1;
        UnaryOperator<double[][]> folded = rows -> Arrays.stream(rows)
                .map(row -> {
                    double[] own = ArrayUtils.add(Arrays.copyOf(row, arguments), row[row.length - 1]);
                    for (int i = 0; mode > 0 && i < width; i++) {
                        own[own.length - width + i] += row[arguments + (mode - 1) * width + i];
                    }
                    return own;
                })
                .toArray(double[][]::new);
        return new Affine(folded.apply(wide.stateMap()), folded.apply(wide.outputMap()));
    }
}
