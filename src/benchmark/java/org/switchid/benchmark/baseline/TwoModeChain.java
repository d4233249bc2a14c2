package org.switchid.benchmark.baseline;

/**
 * Inference over two modes from each row's costs {@code [row][mode]}, which are negative log-densities.
 *
 * @param penalty the cost of a switch, which is the log odds of staying
 */
record TwoModeChain(double penalty) {
    /** Each row's probability of mode 1 given the rows before it, and the log-density of each row given those. */
    static final class Forecast {
        final double[] second;
        final double[] logDensities;

        private Forecast(int rows) {
            second = new double[rows];
            logDensities = new double[rows];
        }
    }

    /** The modes of least total cost, by dynamic programming. */
    int[] cheapestPath(double[][] costs) {
        // The cost of the best path that ends in mode 1, less that of the best one that ends in mode 0.
        double[] gap = new double[costs.length];
        for (int t = 0; t < gap.length; t++) {
            double carried = t == 0 ? 0 : Math.max(-penalty, Math.min(penalty, gap[t - 1]));
            gap[t] = carried + costs[t][1] - costs[t][0];
        }
        int[] path = new int[gap.length];
        for (int t = gap.length - 1; t >= 0; t--) {
            boolean decided = t == gap.length - 1 || Math.abs(gap[t]) > penalty;
            path[t] = decided ? (gap[t] < 0 ? 1 : 0) : path[t + 1];
        }
        return path;
    }

    Forecast forecast(double[][] costs) {
        double change = 1 / (1 + Math.exp(penalty));
        Forecast forecast = new Forecast(costs.length);
        double second = 0.5;
        for (int t = 0; t < costs.length; t++) {
            double least = Math.min(costs[t][0], costs[t][1]);
            double share = second * Math.exp(least - costs[t][1]);
            double total = share + (1 - second) * Math.exp(least - costs[t][0]);
            forecast.second[t] = second;
            forecast.logDensities[t] = Math.log(total) - least;
            second = change + (1 - 2 * change) * share / total;
        }
        return forecast;
    }
}
