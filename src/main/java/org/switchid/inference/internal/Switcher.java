package org.switchid.inference.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.network.internal.DifferentiableMap;

/** The probabilities of a row's mode, given the mode before it and, with a gate, the row's state and input. */
public final class Switcher {
    /** The logits' map, if the switching is driven. */
    public final @Nullable DifferentiableMap gate;

    /** Logarithms of {@code [from][to]}, with one more row, {@link #start}, for a recording's first mode. */
    private final double[][] logarithms;

    private final double[] result;
    private final double[] aged;

    /** Switching with all modes alike. */
    public Switcher(int modes, @Nullable DifferentiableMap gate) {
        this.gate = gate;
        logarithms = new double[modes + 1][];
        Arrays.setAll(logarithms, from -> Vectors.filled(modes, -Math.log(modes)));
        result = new double[modes];
        aged = new double[modes];
    }

    /** What stands for the mode before a recording's first row. */
    public int start() {
        return result.length;
    }

    /** Sets the matrix, {@code [from][to]}, and the first row's probabilities. */
    public void set(double[][] matrix, double[] initial) {
        for (int from = 0; from < logarithms.length; from++) {
            double[] row = from == start() ? initial : matrix[from];
            Arrays.setAll(logarithms[from], to -> Math.log(row[to]));
        }
    }

    /** One row of the matrix, or with {@link #start} the first row's probabilities. */
    public double[] row(int from) {
        return Arrays.stream(logarithms[from]).map(Math::exp).toArray();
    }

    /** Minus the logarithm of the least likely switch; infinite if one is forbidden, or a gate can make one so. */
    public double dearestSwitch() {
        return gate != null
                ? Double.POSITIVE_INFINITY
                : -Arrays.stream(logarithms, 0, start())
                        .flatMapToDouble(Arrays::stream)
                        .min()
                        .orElseThrow();
    }

    /**
     * The logarithm of each mode's probability, in an array that the next call reuses. A known mode is certain, even
     * where the matrix forbids it.
     */
    public double[] logProbabilities(int from, double[] state, double[] input, int known) {
        return logProbabilities(from, Double.NaN, state, input, known);
    }

    /** The same where the mode before has this chance to end, in place of the matrix's unless it is NaN. */
    public double[] logProbabilities(int from, double endChance, double[] state, double[] input, int known) {
        if (known != Recording.UNKNOWN_MODE) {
            Arrays.fill(result, Double.NEGATIVE_INFINITY);
            result[known] = 0;
            return result;
        }
        double[] chain = Double.isNaN(endChance) ? logarithms[from] : ending(from, endChance);
        if (gate == null) {
            return chain;
        }
        double[] logits = gate.evaluate(state, input);
        for (int to = 0; to < result.length; to++) {
            result[to] = chain[to] + logits[to];
        }
        double logSum = Vectors.softmax(result);
        for (int to = 0; to < result.length; to++) {
            result[to] = chain[to] + logits[to] - logSum;
        }
        return result;
    }

    private double[] ending(int from, double chance) {
        double exits = Double.MIN_NORMAL;
        for (int to = 0; to < aged.length; to++) {
            exits += to == from ? 0 : Math.exp(logarithms[from][to]);
        }
        for (int to = 0; to < aged.length; to++) {
            aged[to] = to == from ? Math.log1p(-chance) : logarithms[from][to] + Math.log(chance / exits);
        }
        return aged;
    }

    /** Whether the matrix forbids a switch. */
    public boolean forbids(int from, int to) {
        return logarithms[from][to] == Double.NEGATIVE_INFINITY;
    }
}
