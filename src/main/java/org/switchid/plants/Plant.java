package org.switchid.plants;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.SwitchingModel;

/** A simulated system with a known answer: the true model, and a way to excite it. */
public final class Plant {
    private final SwitchingModel truth;
    private final Excitation excitation;

    /** Makes the next row's inputs from the last row's, which are all NaN before the first row. */
    interface Excitation {
        double[] next(double[] last, Random random);
    }

    Plant(SwitchingModel truth, Excitation excitation) {
        this.truth = truth;
        this.excitation = excitation;
    }

    /** The true plant as a model. No fitted model can be expected to score better. */
    public SwitchingModel truth() {
        return truth;
    }

    /** A new run, with its true modes. Take them off with {@link Recording#withoutModes} before a blind fit. */
    public Recording record(int rows, long seed) {
        Checks.inRange("rows", rows, 1, Integer.MAX_VALUE);
        // Random's algorithm is fixed by its specification, but its first draws from nearby seeds are alike.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Dynamics dynamics = Dynamics.of(truth);
        double[][] inputs = new double[rows][];
        double[][] outputs = new double[rows][];
        int[] modes = new int[rows];
        double[] state = dynamics.initial.mean;
        double[] input = Vectors.filled(truth.columns().inputs().size(), Double.NaN);
        int mode = dynamics.switcher.start();
        for (int t = 0; t < rows; t++) {
            input = excitation.next(input, random);
            mode = draw(dynamics.switcher.logProbabilities(mode, state, input, Recording.UNKNOWN_MODE), random);
            inputs[t] = input;
            modes[t] = mode;
            outputs[t] =
                    noisy(dynamics.outputMap(mode).evaluate(state, input), dynamics.measurementNoise(mode), random);
            state = noisy(dynamics.stateMap(mode).evaluate(state, input), dynamics.processNoise(mode), random);
        }
        return Recording.of(truth.columns(), inputs, outputs).withModes(modes);
    }

    private static int draw(double[] logProbabilities, Random random) {
        double left = random.nextDouble();
        for (int mode = 0; mode < logProbabilities.length; mode++) {
            left -= Math.exp(logProbabilities[mode]);
            if (left < 0) {
                return mode;
            }
        }
        return Vectors.argMax(logProbabilities);
    }

    private static double[] noisy(double[] means, double[] variances, Random random) {
        double[] values = new double[means.length];
        Arrays.setAll(values, i -> means[i] + Math.sqrt(variances[i]) * random.nextGaussian());
        return values;
    }

    @Override
    public String toString() {
        return "Plant: " + truth;
    }
}
