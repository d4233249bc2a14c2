package org.switchid.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;

/** A random switching linear system with 2 states, 1 input and 2 outputs, as matrices and as a model of networks. */
record LinearSystem(List<Matrices> modes, RealMatrix transitions, RealVector initial) {
    static final Scaling SCALING =
            new Scaling(List.of(new Scale(5, 2)), List.of(new Scale(300, 20), new Scale(-1, 0.1)));
    static final InitialState START =
            new InitialState(new double[] {0.5, -0.3}, new double[][] {{0.8, 0.2}, {0.2, 0.5}});

    /** x' = f [x; u; 1] and y = g [x; u; 1] in scaled units, with the noise variances q, and r in the user's units. */
    record Matrices(RealMatrix f, RealMatrix g, RealMatrix q, RealMatrix r) {
        Mode toMode() {
            return Mode.of(affine(f), affine(g))
                    .withNoise(
                            new double[] {q.getEntry(0, 0), q.getEntry(1, 1)},
                            new double[] {r.getEntry(0, 0), r.getEntry(1, 1)});
        }
    }

    /** With {@code stateSeen} false the outputs do not depend on the state, which leaves a hidden Markov model. */
    static LinearSystem random(double[][] transitions, double[] initial, boolean stateSeen, long seed) {
        Random random = new Random(seed);
        List<Matrices> modes = new ArrayList<>();
        for (int mode = 0; mode < initial.length; mode++) {
            RealMatrix f = randomMap(2, 0.6, true, random);
            RealMatrix g = randomMap(2, 1, stateSeen, random);
            double level = 0.5 + random.nextDouble();
            modes.add(new Matrices(
                    f,
                    g,
                    MatrixUtils.createRealDiagonalMatrix(new double[] {0.1 * level, 0.2}),
                    MatrixUtils.createRealDiagonalMatrix(new double[] {100, 0.003 * level})));
        }
        return new LinearSystem(
                modes, MatrixUtils.createRealMatrix(transitions), MatrixUtils.createRealVector(initial));
    }

    /** A matrix that acts on [x; u; 1], with entries up to this size. */
    static RealMatrix randomMap(int rows, double size, boolean usesState, Random random) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows, 4);
        for (int row = 0; row < rows; row++) {
            for (int column = usesState ? 0 : 2; column < 4; column++) {
                matrix.setEntry(row, column, size * (2 * random.nextDouble() - 1));
            }
        }
        return matrix;
    }

    /** The network of one layer that computes matrix × [x; u; 1]. */
    static ModeMap affine(RealMatrix matrix) {
        double[] weights = DoubleStream.concat(
                        Arrays.stream(matrix.getData()).flatMapToDouble(row -> Arrays.stream(row, 0, 3)),
                        Arrays.stream(matrix.getColumn(3)))
                .toArray();
        return ModeMap.of(new Architecture(List.of(), Activation.IDENTITY, false)
                .network(3, matrix.getRowDimension())
                .withWeights(weights));
    }

    /** Noise of the right sizes, which leaves the modes in doubt. Some rows lack one output and some both. */
    static Recording recording(int rows, long seed) {
        Random random = new Random(seed);
        double[][] inputs = new double[rows][1];
        double[][] outputs = new double[rows][2];
        for (int t = 0; t < rows; t++) {
            inputs[t][0] = 5 + 2 * random.nextGaussian();
            outputs[t][0] = t % 3 == 2 ? Double.NaN : 300 + 20 * random.nextGaussian();
            outputs[t][1] = t % 2 == 1 && t > 1 ? Double.NaN : -1 + 0.1 * random.nextGaussian();
        }
        return Recording.of(inputs, outputs);
    }

    SwitchingModel model() {
        return SwitchingModel.builder(Columns.numbered(1, 2))
                .modes(modes.stream().map(Matrices::toMode).toList())
                .transitions(Transitions.markov(transitions.getData()).startingFrom(initial.toArray()))
                .scaling(SCALING)
                .initialState(START)
                .build();
    }
}
