package org.switchid.training.internal.init;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.network.Network;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.mstep.GateFit;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.scoring.FreeRun;

/** Makes K modes out of a fit of one: copies of it, which a gate sets to work on different rows. */
public final class ModeSplitting {
    /** How fast the first gate changes its mind, in logits for each standard deviation. */
    private static final double SHARPNESS = 3;

    private final TrainingSettings settings;
    private final ModelFactory factory;
    private final InitialGuess parent;

    /** States and inputs that the parent visits. */
    private final List<double[]> points = new ArrayList<>();

    public ModeSplitting(TrainingSettings settings, ModelFactory factory, InitialGuess parent, List<Series> data) {
        this.settings = settings;
        this.factory = factory;
        this.parent = parent;
        Dynamics dynamics = Dynamics.of(parent.model());
        int stride = 1 + Series.rows(data) / Sample.SMALL;
        for (Series series : Series.inMode(data, 0)) {
            double[][] states = FreeRun.states(dynamics, series, dynamics.initial.mean);
            for (int t = 0; t < states.length; t += stride) {
                points.add(ArrayUtils.addAll(states[t], series.inputs[t]));
            }
        }
    }

    /** K modes that are all the one mode, and so behave as it does. Every row falls in mode 0. */
    public static SwitchingModel copies(SwitchingModel single, TrainingSettings settings) {
        double[] first = new double[settings.modes()];
        first[0] = 1;
        double[][] matrix = new double[first.length][];
        Arrays.fill(matrix, first);
        return single.toBuilder()
                .modes(Collections.nCopies(first.length, single.modes().get(0)))
                .transitions(Transitions.markov(matrix))
                .window(settings.window())
                .build();
    }

    /** The one mode of a model that has no other, or only {@link #copies} of it. */
    public static Optional<SwitchingModel> original(SwitchingModel model) {
        boolean copied = model.transitions().gate().isEmpty()
                && model.transitions().initial()[0] == 1
                && Arrays.stream(model.transitions().matrix()).allMatch(row -> row[0] == 1);
        return copied
                ? Optional.of(model.toBuilder()
                        .modeNames(List.of())
                        .modes(model.modes().subList(0, 1))
                        .transitions(Transitions.markov(new double[][] {{1}}))
                        .build())
                : Optional.empty();
    }

    /** Copies whose gate parts the rows into equal bands: of one input or state for the first starts, and then along random directions. */
    public InitialGuess banded(int start, SplittableRandom random) {
        int width = points.get(0).length;
        double[] direction = IntStream.range(0, width)
                .mapToDouble(i -> start >= width ? random.nextGaussian() : i == width - 1 - start ? 1 : 0)
                .toArray();
        double[] along = points.stream()
                .mapToDouble(point -> Vectors.dot(point, direction, width))
                .sorted()
                .toArray();
        int modes = settings.modes();
        double slope = SHARPNESS * (modes - 1) / Math.max(1e-6, Math.sqrt(StatUtils.variance(along)));
        double[][] rows = new double[modes][width + 1];
        for (int k = 1; k < modes; k++) {
            for (int i = 0; i < width; i++) {
                rows[k][i] = k * slope * direction[i];
            }
            rows[k][width] = rows[k - 1][width] - slope * along[k * along.length / modes];
        }
        return gatedBy(rows, random);
    }

    /** Copies under a gate with these linear logits, and hidden units that are all but silent. */
    private InitialGuess gatedBy(double[][] rows, SplittableRandom random) {
        Network gate = factory.gate(random);
        double[] weights = Layers.affineWeights(gate, rows);
        double[] noise = gate.weights();
        Layers.forEachLastWeight(gate, (unit, weight) -> noise[weight] *= 0.01);
        Vectors.addScaled(weights, 1, noise);
        return parent.spreadOver(
                        blended(copies(parent.model(), settings), gate.withWeights(weights)), settings.sharing())
                .withLearningGate();
    }

    /**
     * The parent's very function as two modes, once with each of its two most bent units as the gate, unless the modes share them.
     * Further modes are copies of those two, which random gate weights soon set apart.
     */
    public List<InitialGuess> atUnits(SplittableRandom random) {
        if (settings.architecture().activation() != Activation.TANH
                || settings.sharing() == Sharing.STATE
                || settings.sharing() == Sharing.BOTH) {
            return List.of();
        }
        UnitGates gates = new UnitGates(parent);
        return gates.mostBentFirst(points).stream()
                .limit(Math.min(2, settings.restarts()))
                .map(unit -> {
                    int count = settings.modes();
                    double[] direction = gates.direction(unit);
                    double[][] rows = new double[count][direction.length];
                    List<Mode> modes = new ArrayList<>();
                    for (int k = 0; k < count; k++) {
                        Vectors.addScaled(rows[k], 2 * (k % 2), direction);
                        int onThisSide = (count + 1 - k % 2) / 2;
                        rows[k][direction.length - 1] -= Math.log(onThisSide);
                        for (int i = 0; k >= 2 && i < direction.length - 1; i++) {
                            rows[k][i] += random.nextGaussian();
                        }
                        modes.add(gates.withConstant(unit, 2 * (k % 2) - 1));
                    }
                    InitialGuess copied = gatedBy(rows, random);
                    return new InitialGuess(
                            copied.model().toBuilder().modes(modes).build(), copied.prior(), true);
                })
                .toList();
    }

    /** Copies whose gate is fitted to the known modes of these rows, in this many steps. */
    public InitialGuess along(List<Series> paths, int steps, SplittableRandom random) {
        return parent.spreadOver(gated(copies(parent.model(), settings), paths, steps, random), settings.sharing());
    }

    /** The same gate over untrained modes. */
    public InitialGuess afresh(InitialGuess grown, SplittableRandom random) {
        return InitialGuess.of(
                factory.random(random).toBuilder()
                        .transitions(grown.model().transitions())
                        .build(),
                settings.sharing(),
                false);
    }

    private SwitchingModel gated(SwitchingModel model, List<Series> paths, int steps, SplittableRandom random) {
        ParameterizedModel parameters =
                new ParameterizedModel(blended(model, factory.gate(random)), settings.sharing());
        GateFit.update(parameters, paths, true, steps);
        return parameters.toModel();
    }

    private static SwitchingModel blended(SwitchingModel model, Network gate) {
        return model.toBuilder()
                .transitions(Transitions.blended(model.modes().size(), ModeMap.of(gate)))
                .build();
    }
}
