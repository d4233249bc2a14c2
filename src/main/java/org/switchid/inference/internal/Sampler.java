package org.switchid.inference.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well512a;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;

/** Draws one future of a model, row by row and in scaled units. Its noise is that which a filter assumes where no output is measured. */
public final class Sampler {
    /** With fewer degrees of freedom, the variance lies in draws too rare for any sample to show. */
    private static final double HEAVIEST = 4;

    /** The last row's outputs. */
    public final double[] output;

    private final Dynamics dynamics;
    private final SplittableRandom random;
    private final double[] state;

    /** The filter widens its outputs' variances by their errors on held-out rows. Here all noise is widened by the mean of that. */
    private final double widening;

    /** The law of a row's precision, over the mean variance's. */
    private final @Nullable GammaDistribution tails;

    private int from;
    private int age;
    private int row;

    /** From where a filter stands, which stays as it is. */
    public Sampler(Dynamics dynamics, ModeFilter filter, double degreesOfFreedom, SplittableRandom random) {
        this.dynamics = dynamics;
        this.random = random;
        output = new double[dynamics.outputs];
        widening = Math.sqrt(IntStream.range(0, output.length)
                .mapToDouble(dynamics.error::optimism)
                .average()
                .orElseThrow());
        double freedom = Math.max(HEAVIEST, degreesOfFreedom);
        tails = Double.isInfinite(freedom)
                ? null
                : new GammaDistribution(new Well512a(random.nextLong()), freedom / 2, 2 / (freedom - 2));
        ModeFilter.Draw start = filter.draw(random);
        from = start.from();
        age = start.age();
        state = drawn(start.state());
    }

    /** By the eigenvectors, since the covariance of known or copied states is singular. */
    private double[] drawn(Gaussian belief) {
        double[] drawn = belief.mean.clone();
        EigenDecomposition_F64<DMatrixRMaj> axes = DecompositionFactory_DDRM.eig(drawn.length, true, true);
        if (!axes.decompose(new DMatrixRMaj(belief.covariance))) {
            throw new DivergenceException(0);
        }
        double size = noiseSize();
        for (int i = 0; i < drawn.length; i++) {
            Vectors.addScaled(
                    drawn,
                    size * random.nextGaussian() * Math.sqrt(Math.max(0, axes.getEigenvalue(i).real)),
                    axes.getEigenVector(i).data);
        }
        return drawn;
    }

    /** The factor on one row's Gaussian noise. Under heavy tails it makes that Student's t, of the same variance. */
    private double noiseSize() {
        return tails == null ? widening : widening / Math.sqrt(tails.sample());
    }

    /** Draws a row, and returns its mode: for a blend, the one with the largest share. */
    public int step(double[] input, int known) {
        int mode = nextMode(input, dynamics.select(known));
        double excess = dynamics.error.excess(input);
        double size = noiseSize();
        Vectors.copyInto(dynamics.outputMaps[mode].evaluate(state, input), output);
        int shown = dynamics.blend == null ? mode : Vectors.argMax(dynamics.blend.shares);
        for (int o = 0; o < output.length; o++) {
            output[o] += size
                    * random.nextGaussian()
                    * Math.sqrt(dynamics.error.ofOutput(o, dynamics.measurementNoise[mode][o], excess));
            if (!(Math.abs(output[o]) <= dynamics.outputLimit)) {
                throw new DivergenceException(row);
            }
        }
        double[] next = dynamics.stateMaps[mode].evaluate(state, input);
        for (int i = 0; i < state.length; i++) {
            state[i] = next[i]
                    + size
                            * random.nextGaussian()
                            * Math.sqrt(dynamics.error.ofState(
                                    i, dynamics.freeRunNoise * dynamics.processNoise[mode][i], excess));
        }
        row++;
        return shown;
    }

    private int nextMode(double[] input, int known) {
        boolean first = from == dynamics.switcher.start();
        boolean aged = dynamics.endChances.length > 0;
        double endChance = aged && !first
                ? dynamics.endChances[from][Math.min(age, dynamics.endChances[from].length - 1)]
                : Double.NaN;
        int mode = choice(
                Arrays.stream(dynamics.switcher.logProbabilities(from, endChance, state, input, known))
                        .map(Math::exp)
                        .toArray(),
                random);
        age = aged && first ? Ages.drawAtAnyTime(dynamics, mode, random) : mode == from ? age + 1 : 0;
        from = mode;
        return mode;
    }

    /** An index, by these weights. */
    static int choice(double[] weights, SplittableRandom random) {
        double left = random.nextDouble() * Vectors.sum(weights);
        for (int i = 0; i < weights.length; i++) {
            left -= weights[i];
            if (left < 0) {
                return i;
            }
        }
        return Vectors.argMax(weights);
    }
}
