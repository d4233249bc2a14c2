package org.switchid.training.internal.init;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Gaussian;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Network;
import org.switchid.network.internal.DenseBlock;
import org.switchid.training.Sharing;
import org.switchid.training.internal.ekf.WeightPrior;
import org.switchid.training.internal.parameters.Affine;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.regression.Moments;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.scoring.FreeRun;
import org.switchid.training.internal.shooting.LevenbergMarquardt;
import org.switchid.training.internal.shooting.MultipleShooting;
import org.switchid.training.internal.shooting.ShootingSegment;

/**
 * Starts the linear path from a linear model, so that integrating, slow and lightly damped plants train. The state has
 * size 1 in each entry, and the weights that change it get the scale of its moves from row to row.
 */
public final class LinearStart {
    /** The past and coming rows of a subspace fit, unless several are tried. */
    public static final int HORIZON = 10;

    /** The most steps that refine a linear model. */
    public static final int STEPS = 25;

    private static final double SMALLEST_MOVE = 1e-4;
    private static final double[] RIDGES = {1e-12, 1e-6, 1e-3};
    /** The hidden layers' first contribution, as a share of a random start's. */
    private static final double QUIET = 0.02;

    /** The mean squared free-run error; infinite for a start that was not fitted. */
    public final double error;

    private final Affine affine;
    private final double[] moves;

    /** How many of the output network's first arguments may act on it. */
    private final int feedthrough;

    private LinearStart(Affine affine, double[] moves, double error) {
        this(affine, moves, error, Integer.MAX_VALUE);
    }

    private LinearStart(Affine affine, double[] moves, double error, int feedthrough) {
        this.feedthrough = feedthrough;
        this.affine = affine;
        this.moves = moves;
        this.error = error;
    }

    /** Whether a mode's networks have a linear path that this can start. */
    public static boolean suits(Mode mode) {
        return Layers.linear(mode.stateNetwork()).isPresent()
                && Layers.linear(mode.outputNetwork()).isPresent();
    }

    /**
     * A subspace fit with this horizon, refined on its free-run error.
     *
     * @param template a model of one mode, for its sizes
     */
    public static Optional<LinearStart> fit(
            SwitchingModel template, List<Series> data, int horizon, Runnable checkpoint) {
        List<Series> sample = Series.inMode(Sample.ofMoves(data), 0);
        return Subspace.fits(sample, template.states(), horizon, RIDGES).stream()
                .map(affine -> new Refinement(template, affine, sample))
                .filter(one -> Double.isFinite(one.descent.meanSquaredError()))
                .min(Comparator.comparingDouble(one -> one.descent.meanSquaredError()))
                .flatMap(best -> best.run(checkpoint));
    }

    /** A subspace fit as it is, for a model that sees its outputs and so needs no good free run. */
    public static Optional<LinearStart> subspace(int states, List<Series> data) {
        return Subspace.fits(data, states, HORIZON, RIDGES[RIDGES.length - 1]).stream()
                .findFirst()
                .map(affine -> new LinearStart(affine, Refinement.movesOf(affine), Double.POSITIVE_INFINITY));
    }

    /**
     * Modes with the same dynamics, and unless they share a network with gains and offsets of their own.
     *
     * @param model gives the graphs, the noise and the transitions
     */
    public static InitialGuess ofModes(
            SwitchingModel model, Sharing sharing, List<Series> paths, SplittableRandom random) {
        int modes = sharing == Sharing.NONE ? model.modes().size() : 1;
        Optional<LinearStart> common =
                subspace(model.states(), modes > 1 ? Indicators.added(paths, modes, true) : paths);
        LinearStart fallback = leaky(model.states(), paths, random);
        List<InitialGuess> each = IntStream.range(0, modes)
                .mapToObj(k -> common.map(wide -> new LinearStart(
                                Indicators.inMode(
                                        wide.affine, k, model.columns().inputs().size(), true),
                                wide.moves,
                                wide.error))
                        .orElse(fallback)
                        .appliedTo(model.toBuilder()
                                .transitions(Transitions.markov(new double[][] {{1}}))
                                .modes(model.modes().subList(0, 1))
                                .build()))
                .toList();
        return modes == 1 ? each.get(0).spreadOver(model, sharing) : InitialGuess.joined(each, model);
    }

    /** The linear model itself. */
    public Affine affine() {
        return affine;
    }

    /** The same start with the real pole that lies nearest to 1 in its last state. Its states are of size 1 and uncorrelated, and turning keeps them so. */
    public LinearStart withSlowestPoleLast() {
        Affine turned = affine.withPoleLast(affine.slowestPole().orElseThrow());
        return new LinearStart(turned, Refinement.movesOf(turned), error);
    }

    /** The same start, in which the arguments from this one on have no direct effect on the outputs, and can learn none. */
    public LinearStart withoutFeedthroughFrom(int argument) {
        double[][] outputMap = Vectors.copy(affine.outputMap());
        Arrays.stream(outputMap).forEach(row -> Arrays.fill(row, argument, row.length - 1, 0));
        return new LinearStart(new Affine(affine.stateMap(), outputMap), moves, error, argument);
    }

    /** States that only fade, the slowest as slowly as the outputs change, for the EKF to shape. */
    public static LinearStart leaky(int states, List<Series> data, SplittableRandom random) {
        int inputs = data.get(0).inputs[0].length;
        double slowest = Math.max(1e-3, Math.min(0.5, 0.5 * outputMove(data)));
        double[][] stateMap = new double[states][states + inputs + 1];
        double[][] outputMap = new double[data.get(0).outputs[0].length][states + inputs + 1];
        double[] moves = new double[states];
        for (int i = 0; i < states; i++) {
            double leak = slowest * Math.pow(0.3 / slowest, (i + random.nextDouble()) / states);
            moves[i] = Math.min(1, 3 * leak);
            stateMap[i][i] = 1 - leak;
            for (int j = 0; j < inputs; j++) {
                stateMap[i][states + j] = leak * random.nextGaussian() / Math.sqrt(inputs);
            }
            for (double[] row : outputMap) {
                row[i] = 0.3 * random.nextGaussian();
            }
        }
        return new LinearStart(new Affine(stateMap, outputMap), moves, Double.POSITIVE_INFINITY);
    }

    private static double outputMove(List<Series> data) {
        return Math.sqrt(data.stream()
                .flatMapToDouble(series -> IntStream.range(1, series.rows())
                        .boxed()
                        .flatMapToDouble(
                                t -> Arrays.stream(MathArrays.ebeSubtract(series.outputs[t], series.outputs[t - 1]))))
                .filter(Double::isFinite)
                .map(move -> move * move)
                .average()
                .orElse(1));
    }

    /** A random model of one mode, with this linear model in its linear path and its hidden layers all but silent. */
    public InitialGuess appliedTo(SwitchingModel random) {
        Mode mode = random.modes().get(0);
        WeightPrior state = prior(mode.stateNetwork(), affine.stateMap(), moves);
        WeightPrior output =
                prior(mode.outputNetwork(), affine.outputMap(), Vectors.filled(affine.outputMap().length, 1));
        DenseBlock direct = Layers.linear(mode.outputNetwork()).orElseThrow();
        for (int unit = 0; unit < direct.units() && feedthrough < direct.inputs(); unit++) {
            Arrays.fill(output.scales(), direct.weight(feedthrough, unit), direct.weight(0, unit + 1), 0);
        }
        Mode started = Mode.of(near(mode.stateNetwork(), state), near(mode.outputNetwork(), output))
                .withNoise(mode.processNoise(), mode.measurementNoise());
        return new InitialGuess(
                random.toBuilder().modes(List.of(started)).build(), state.and(output), Double.isFinite(error));
    }

    private static WeightPrior prior(Network shape, double[][] rows, double[] sizes) {
        double[] scales = Vectors.filled(shape.weightCount(), 1);
        Layers.forEachLastWeight(shape, (unit, weight) -> scales[weight] = sizes[unit]);
        return new WeightPrior(Layers.affineWeights(shape, rows), scales);
    }

    private static ModeMap near(Network random, WeightPrior prior) {
        double[] weights = random.weights();
        DenseBlock linear = Layers.linear(random).orElseThrow();
        Arrays.fill(weights, linear.offset(), linear.bias(0), 0);
        Layers.forEachLastWeight(
                random,
                (unit, weight) ->
                        weights[weight] = prior.centre()[weight] + QUIET * prior.scales()[weight] * weights[weight]);
        return ModeMap.of(random.withWeights(weights));
    }

    /** A linear model on its way down the free-run error. */
    private static final class Refinement {
        final LevenbergMarquardt descent;
        private final ParameterizedModel parameters;
        private final List<ShootingSegment> segments;

        Refinement(SwitchingModel template, Affine first, List<Series> sample) {
            Mode like = template.modes().get(0);
            parameters = new ParameterizedModel(
                    template.toBuilder()
                            .modes(List.of(first.toMode().withNoise(like.processNoise(), like.measurementNoise())))
                            .build(),
                    Sharing.NONE);
            descent = new LevenbergMarquardt(
                    parameters,
                    new WeightPrior(parameters.weights.clone(), Vectors.filled(parameters.weights.length, 1)),
                    10);
            segments = MultipleShooting.whole(parameters.dynamics, sample);
            descent.aimAt(segments);
        }

        Optional<LinearStart> run(Runnable checkpoint) {
            descent.descend(STEPS, checkpoint);
            int states = parameters.dynamics.states;
            Moments visited = new Moments(states);

            for (ShootingSegment segment : segments) {
                double[][] path = FreeRun.states(parameters.dynamics, segment.series, segment.start());
                // A first state may lie far out, to explain the first rows.
                for (int t = 1 + path.length / 20; t < path.length; t++) {
                    visited.add(path[t]);
                }
            }
            Gaussian spread = new Gaussian(states);

            try {
                visited.about(visited.mean(), spread);
            } catch (DivergenceException e) {
                return Optional.empty();
            }
            Affine whitened = Affine.of(parameters.toModel().modes().get(0)).whitened(spread);
            return Optional.of(new LinearStart(whitened, movesOf(whitened), descent.meanSquaredError()));
        }

        /** With states and inputs of size 1, a row of [A - I, B] is as long as that state's move. */
        private static double[] movesOf(Affine affine) {
            return IntStream.range(0, affine.stateMap().length)
                    .mapToDouble(i -> {
                        double[] row = affine.stateMap()[i].clone();
                        row[i] -= 1;
                        return Math.min(1, Math.max(SMALLEST_MOVE, MathArrays.safeNorm(row)));
                    })
                    .toArray();
        }
    }
}
