package org.switchid.inference.internal.novelty;

import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.StateCopier;

/**
 * Where each output usually lies in each mode, given the present and the recent inputs. Unlike a prediction, this does not follow
 * the output, and so cannot follow it into a fault. Allocates nothing in a step.
 */
public final class Levels {

    /** Of the inputs' running means, which span 1, 4, 15, 100 and 700 rows and together stand in for most lags. */
    private static final double[] RATES = {1, 2.0 / 5, 2.0 / 16, 2.0 / 101, 2.0 / 701};

    /** The running means, rate by rate, and then 1. */
    public final double[] regressors;

    private long rows;

    /** Before the first row. */
    public Levels(int inputs) {
        regressors = Vectors.filled(size(inputs), 1);
    }

    /** The number of regressors. */
    public static int size(int inputs) {
        return RATES.length * inputs + 1;
    }

    void reset() {
        rows = 0;
    }

    /** Takes a row's scaled inputs. */
    public void add(double[] input) {
        rows++;
        for (int k = 0, at = 0; k < RATES.length; k++) {
            for (int i = 0; i < input.length; i++, at++) {
                regressors[at] = rows == 1
                        ? input[i]
                        : regressors[at] + Math.max(RATES[k], 1.0 / rows) * (input[i] - regressors[at]);
            }
        }
    }

    void copy(StateCopier copier) {
        copier.copy(regressors);
        rows = copier.copy(rows);
    }

    /** Those taken so far. */
    public long rows() {
        return rows;
    }
}
