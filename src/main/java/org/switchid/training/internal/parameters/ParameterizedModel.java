package org.switchid.training.internal.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Switcher;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Network;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.Structure;
import org.switchid.training.Covariance;
import org.switchid.training.EkfSettings;
import org.switchid.training.Sharing;
import org.switchid.training.internal.ekf.WeightConstraints;
import org.switchid.training.internal.ekf.WeightEkf;

/**
 * A model in training. All its weights lie in one vector, mode by mode with f before g and the gate's last, and its maps
 * read them live.
 */
public final class ParameterizedModel {
    /** All the weights. */
    public final double[] weights;

    /** What the graphs ask of them. */
    public final WeightConstraints constraints;

    /** The maps on those weights, with the noise, the transitions and the initial state. */
    public final Dynamics dynamics;

    /** The gate, if the switching is driven. */
    public final @Nullable DifferentiableMap gate;

    /** The modes one by one, which is not how a blend runs them. */
    private final Dynamics parts;

    private final SwitchingModel origin;

    private final Sharing sharing;

    /** A working copy of a model whose maps are all networks. A shared network is mode 0's, and lies in the vector once. */
    public ParameterizedModel(SwitchingModel origin, Sharing sharing) {
        this.origin = origin;
        this.sharing = sharing;
        int modes = origin.modes().size();
        List<Network> networks = new ArrayList<>();
        int[] stateIndex = new int[modes];
        int[] outputIndex = new int[modes];
        for (int k = 0; k < modes; k++) {
            stateIndex[k] = k > 0 && (sharing == Sharing.STATE || sharing == Sharing.BOTH)
                    ? stateIndex[0]
                    : add(networks, origin.modes().get(k).stateNetwork());
            outputIndex[k] = k > 0 && (sharing == Sharing.OUTPUT || sharing == Sharing.BOTH)
                    ? outputIndex[0]
                    : add(networks, origin.modes().get(k).outputNetwork());
        }
        Optional<Integer> gateIndex = origin.transitions().gate().map(gate -> add(networks, gate.network()));
        weights = networks.stream()
                .flatMapToDouble(network -> Arrays.stream(network.weights()))
                .toArray();
        constraints = new WeightConstraints(networks);
        constraints.apply(weights);
        IntFunction<DifferentiableMap> map = index -> Structure.of(networks.get(index))
                .map(
                        weights,
                        networks.stream()
                                .limit(index)
                                .mapToInt(Network::weightCount)
                                .sum());
        gate = gateIndex.map(map::apply).orElse(null);
        parts = new Dynamics(
                Arrays.stream(stateIndex).mapToObj(map).toArray(DifferentiableMap[]::new),
                Arrays.stream(outputIndex).mapToObj(map).toArray(DifferentiableMap[]::new),
                new Switcher(modes, gate));
        dynamics = parts.loaded(origin, weights.length);
    }

    private static int add(List<Network> networks, Network network) {
        networks.add(network);
        return networks.size() - 1;
    }

    /** Where the weights of a mode's state network begin. */
    public int stateOffset(int mode) {
        return parts.stateMap(mode).weightOffset;
    }

    /** Where the weights of a mode's output network begin. */
    public int outputOffset(int mode) {
        return parts.outputMap(mode).weightOffset;
    }

    /** An EKF on this model's modes. Modes of unequal sizes, or that share a network, get a joint covariance. */
    public WeightEkf ekf(EkfSettings settings) {
        int[] sizes = IntStream.range(0, dynamics.modes)
                .map(k -> dynamics.stateMap(k).weightCount + dynamics.outputMap(k).weightCount)
                .toArray();
        boolean perMode = dynamics.modes > 1
                && settings.covariance() != Covariance.JOINT
                && sharing == Sharing.NONE
                && Arrays.stream(sizes).distinct().count() == 1;
        return new WeightEkf(dynamics, weights, perMode ? sizes[0] : weights.length, settings, constraints);
    }

    /** The model as it stands. */
    public SwitchingModel toModel() {
        constraints.apply(weights);
        return origin.toBuilder()
                .modes(IntStream.range(0, parts.modes).mapToObj(this::mode).toList())
                .transitions(transitions())
                .outlierThreshold(dynamics.outlierThreshold())
                .initialState(new InitialState(dynamics.initial.mean, dynamics.initial.covariance))
                .build();
    }

    private Transitions transitions() {
        Switcher switcher = parts.switcher;
        Transitions chain = Transitions.markov(
                        IntStream.range(0, parts.modes).mapToObj(switcher::row).toArray(double[][]::new))
                .startingFrom(switcher.row(switcher.start()))
                .withEndChances(origin.transitions().endChances());
        if (gate == null) {
            return chain;
        }
        ModeMap frozen = freeze(origin.transitions().gate().orElseThrow().network(), gate);
        return dynamics.blend == null ? chain.drivenBy(frozen) : Transitions.blended(parts.modes, frozen);
    }

    private Mode mode(int k) {
        int running = dynamics.blend == null ? k : 0;
        Mode before = origin.modes().get(k);
        double[] measurementNoise = new double[dynamics.outputs];
        Arrays.setAll(
                measurementNoise,
                o -> dynamics.measurementNoise(running)[o]
                        * Math.pow(origin.scaling().outputs().get(o).spread(), 2));
        return Mode.of(
                        freeze(before.stateNetwork(), parts.stateMap(k)),
                        freeze(before.outputNetwork(), parts.outputMap(k)))
                .withNoise(dynamics.processNoise(running), measurementNoise);
    }

    private ModeMap freeze(Network shape, DifferentiableMap map) {
        return ModeMap.of(
                shape.withWeights(Arrays.copyOfRange(weights, map.weightOffset, map.weightOffset + map.weightCount)));
    }
}
