package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.internal.LinearBaseline;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.InitialState;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.Sharing;
import org.switchid.training.internal.ekf.WeightPrior;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.parameters.Affine;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.regression.LeastSquares;
import org.switchid.training.internal.sampling.ColdStarts;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.shooting.LevenbergMarquardt;
import org.switchid.training.internal.shooting.MultipleShooting;
import org.switchid.training.internal.structure.ModelStructure;

/** Fits the {@link LinearBaseline}: of a few cheap linear models, the one whose free run on the training data is best. */
final class BaselineTraining {
    private static final int HIGHEST_ORDER = 4;

    /** The most that a row may cost in one step of a refinement, as outputs × weights². */
    private static final double MOST_ROW_COST = 4e4;

    private final SwitchingModel model;
    private final List<Series> data;
    private final Goal goal;
    private final int inputs;
    private final int outputs;
    private final double[] delays;
    private final List<Series> delayed;

    private BaselineTraining(SwitchingModel model, List<Series> data, Goal goal) {
        this.model = model;
        this.data = data;
        this.goal = goal;
        inputs = model.columns().inputs().size();
        outputs = model.columns().outputs().size();
        delays = ModelStructure.of(model).delays().rows().stream()
                .mapToDouble(Integer::doubleValue)
                .toArray();
        delayed = data.stream()
                .map(series -> LinearBaseline.delayed(series, delays))
                .toList();
    }

    /** The model with the outputs' means, and with a linear baseline if one beats those. */
    static SwitchingModel on(SwitchingModel model, List<Series> data, Goal goal) {
        double[] means = IntStream.range(0, model.columns().outputs().size())
                .mapToDouble(o -> data.stream()
                        .flatMap(series -> Arrays.stream(series.outputs))
                        .mapToDouble(row -> row[o])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
                .toArray();
        SwitchingModel withMeans = Statistics.with(model, LinearBaseline.MEANS, means);
        return model.columns().inputs().isEmpty()
                ? withMeans
                : new BaselineTraining(model, data, goal)
                        .best(means)
                        .map(linear -> linear.keptIn(withMeans))
                        .orElse(withMeans);
    }

    private record Candidate(LinearBaseline linear, double error) {}

    private Optional<LinearBaseline> best(double[] means) {
        double[][] level = new double[outputs][1 + inputs + 1];
        IntStream.range(0, outputs).forEach(o -> level[o][1 + inputs] = means[o]);
        double toBeat =
                candidate(new Affine(new double[1][1 + inputs + 1], level)).error();
        return fits().stream()
                .map(this::candidate)
                .filter(one -> one.error() < toBeat)
                .min(Comparator.comparingDouble(Candidate::error))
                .map(Candidate::linear);
    }

    private List<Affine> fits() {
        int order = (int) Math.max(1, Math.min(HIGHEST_ORDER, model.states() - Vectors.sum(delays)));
        double weights = (order + outputs) * (order + inputs + 1.0);
        // A fit for prediction is quick, so its baseline must be quicker.
        List<Series> sample = goal == Goal.PREDICTION ? Sample.of(delayed, Sample.SMALL / 2) : Sample.ofMoves(delayed);
        Optional<Affine> instant = regression(order);
        List<Affine> fits = new ArrayList<>(instant.stream().toList());
        if (outputs * weights * weights > MOST_ROW_COST) {
            LinearStart.subspace(order, sample).map(LinearStart::affine).ifPresent(fits::add);
        } else if (goal == Goal.SENSOR) {
            List<Series> slices = Series.inMode(ColdStarts.of(sample, new SplittableRandom(0)), 0);
            instant.map(first -> fromColdStarts(first, slices)).ifPresent(fits::add);
            LinearStart.subspace(order, sample)
                    .map(first -> fromColdStarts(first.affine(), slices))
                    .ifPresent(fits::add);
        } else {
            instant.flatMap(first -> LinearStart.fit(template(first), sample, LinearStart.HORIZON, () -> {}))
                    .map(LinearStart::affine)
                    .ifPresent(fits::add);
        }
        return fits;
    }

    /** A regression on the row's own inputs. Its states are fading means of the inputs, which no output reads yet. */
    private Optional<Affine> regression(int order) {
        double[][] stateMap = new double[order][order + inputs + 1];
        double[][] outputMap = new double[outputs][];
        for (int i = 0; i < order; i++) {
            double leak = 0.02 * Math.pow(2, i);
            stateMap[i][i] = 1 - leak;
            stateMap[i][order + i % inputs] = leak;
        }
        List<Series> sample = Sample.of(delayed, Sample.LARGE);
        for (int o = 0; o < outputs; o++) {
            LeastSquares fit = new LeastSquares(inputs + 1, 1);
            for (Series series : sample) {
                for (int t = 0; t < series.rows(); t++) {
                    if (!Double.isNaN(series.outputs[t][o])) {
                        fit.add(ArrayUtils.add(series.inputs[t], 1), new double[] {series.outputs[t][o]});
                    }
                }
            }
            Optional<double[][]> gains = fit.solve(1e-6).filter(found -> Vectors.allFinite(found[0]));
            if (gains.isEmpty()) {
                return Optional.empty();
            }
            outputMap[o] = ArrayUtils.addAll(new double[order], gains.get()[0]);
        }
        return Optional.of(new Affine(stateMap, outputMap));
    }

    private SwitchingModel template(Affine affine) {
        int states = affine.stateMap().length;
        return SwitchingModel.builder(model.columns())
                .modes(List.of(affine.toMode().withNoise(Vectors.filled(states, 1e-6), Vectors.filled(outputs, 1e-2))))
                .initialState(new InitialState(new double[states], Vectors.diagonal(Vectors.filled(states, 1))))
                .build();
    }

    /** A sensor never learns its state from an output, so its baseline is refined on runs that all begin at 0. */
    private Affine fromColdStarts(Affine first, List<Series> slices) {
        ParameterizedModel parameters = new ParameterizedModel(template(first), Sharing.NONE);
        LevenbergMarquardt descent = new LevenbergMarquardt(
                parameters,
                new WeightPrior(parameters.weights.clone(), Vectors.filled(parameters.weights.length, 1)),
                1);
        descent.aimAt(MultipleShooting.cold(parameters.dynamics, slices));
        descent.descend(LinearStart.STEPS, () -> {});
        return Affine.of(parameters.toModel().modes().get(0));
    }

    /** Scores a fit as it will be run without a warm-up. That error then sets how far a warm-up trusts the maps. */
    private Candidate candidate(Affine affine) {
        int states = affine.stateMap().length;
        double[] start = goal == Goal.SENSOR ? new double[states] : usualStart(affine);
        double[] noise = Vectors.filled(states + outputs, 1e-4);
        LinearBaseline linear = new LinearBaseline(affine.stateMap(), affine.outputMap(), start, noise, delays);
        double error = meanSquaredError(linear);
        double[] measured = Vectors.filled(states + outputs, Math.max(1e-10, Math.min(error, roughness())));
        for (int i = 0; i < states; i++) {
            double[] move = affine.stateMap()[i].clone();
            move[i] -= 1;
            measured[i] = error * Math.pow(Math.min(1, MathArrays.safeNorm(move)), 2);
        }
        return new Candidate(new LinearBaseline(affine.stateMap(), affine.outputMap(), start, measured, delays), error);
    }

    /** The one first state that suits the beginnings of the recordings best. The outputs are linear in it. */
    private double[] usualStart(Affine affine) {
        int states = affine.stateMap().length;
        LeastSquares fit = new LeastSquares(states, 1);
        double[][] units = Vectors.diagonal(Vectors.filled(states, 1));
        for (double[] unit : units) {
            // The prior: states are of size 1, and errors about a tenth of that.
            fit.add(MathArrays.scale(0.1, unit), new double[1]);
        }
        for (Series head : Sample.heads(data)) {
            double[][] plain = run(affine, new double[states], head);
            List<double[][]> moved =
                    Arrays.stream(units).map(unit -> run(affine, unit, head)).toList();
            double[] effects = new double[states];
            for (int t = 0; t < head.rows(); t++) {
                for (int o = 0; o < outputs; o++) {
                    for (int i = 0; i < states; i++) {
                        effects[i] = moved.get(i)[o][t] - plain[o][t];
                    }
                    if (!Double.isNaN(head.outputs[t][o])) {
                        fit.add(effects, new double[] {head.outputs[t][o] - plain[o][t]});
                    }
                }
            }
        }
        return fit.solve(1e-12)
                .map(found -> found[0])
                .filter(Vectors::allFinite)
                .orElseGet(() -> new double[states]);
    }

    private double[][] run(Affine affine, double[] start, Series series) {
        return new LinearBaseline(affine.stateMap(), affine.outputMap(), start, new double[0], delays)
                .simulate(series, 0);
    }

    /** Recordings may begin anywhere, so but for a sensor they get a short warm-up. */
    private double meanSquaredError(LinearBaseline linear) {
        double squares = 0;
        long count = 0;
        for (Series series : data) {
            int warmup = goal == Goal.SENSOR ? 0 : Math.min(50, series.rows() / 5);
            double[][] run = linear.simulate(series, warmup);
            for (int t = warmup; t < series.rows(); t++) {
                for (int o = 0; o < outputs; o++) {
                    if (!Double.isNaN(series.outputs[t][o])) {
                        double error = series.outputs[t][o] - run[o][t];
                        squares += error * error;
                        count++;
                    }
                }
            }
        }
        return squares / count;
    }

    /** Half the outputs' mean squared move from row to row, which bounds their measurement noise. */
    private double roughness() {
        return Sample.heads(data).stream()
                .flatMap(head -> IntStream.range(1, head.rows())
                        .mapToObj(t -> MathArrays.ebeSubtract(head.outputs[t], head.outputs[t - 1])))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(move -> move * move / 2)
                .average()
                .orElse(1);
    }
}
