package org.switchid.plants;

/** A way to excite one input. */
interface Signal {
    /** The input in each row of a new run. */
    double[] sample(int rows, Dice dice);

    /** Set points between {@code least} and {@code most}, each held for about {@code hold} rows. */
    static Signal steps(double least, double most, double hold) {
        return (rows, dice) -> {
            double[] values = new double[rows];
            for (int t = 0; t < rows; t++) {
                values[t] = t == 0 || dice.chance(1 / hold) ? dice.uniform(least, most) : values[t - 1];
            }
            return values;
        };
    }

    /** Gaussian noise that forgets its past in about {@code memory} rows. */
    static Signal noise(double mean, double deviation, double memory) {
        double kept = StrictMath.exp(-1 / memory);
        return (rows, dice) -> {
            double[] values = new double[rows];
            double unit = dice.gaussian();
            for (int t = 0; t < rows; t++) {
                unit = kept * unit + Math.sqrt(1 - kept * kept) * dice.gaussian();
                values[t] = mean + deviation * unit;
            }
            return values;
        };
    }

    /** This signal through a first-order lag of this many rows. */
    default Signal smoothed(double lag) {
        return (rows, dice) -> {
            double[] values = sample(rows, dice);
            for (int t = 1; t < rows; t++) {
                values[t] = values[t - 1] + (values[t] - values[t - 1]) / lag;
            }
            return values;
        };
    }
}
