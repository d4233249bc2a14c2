package org.switchid.training.internal.ekf;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.switchid.network.Network;
import org.switchid.network.internal.Structure;
import org.switchid.network.internal.dl4j.Constraints;

/** The constraints of all networks whose weights lie in one vector. */
public final class WeightConstraints {
    /** The weights that have bounds, in rising order, and those bounds. */
    final int[] bounded;

    final Constraints.Bounds[] bounds;

    /** Weights that have no bounds, and still do not learn. */
    private final BitSet held = new BitSet();

    /** By their offsets, the networks with constraints that only DL4J can apply. */
    private final Map<Integer, Structure> others = new TreeMap<>();

    /** @param networks in the order of their weights */
    public WeightConstraints(List<Network> networks) {
        Map<Integer, Constraints.Bounds> all = new TreeMap<>();
        int offset = 0;
        for (Network network : networks) {
            int first = offset;
            Constraints own = Structure.of(network).constraints();
            own.bounds().forEach((weight, interval) -> all.put(first + weight, interval));
            if (own.others()) {
                others.put(first, Structure.of(network));
            }
            offset += network.weightCount();
        }
        bounded = all.keySet().stream().mapToInt(Integer::intValue).toArray();
        bounds = all.values().toArray(Constraints.Bounds[]::new);
    }

    /** Keeps a weight out of every filter that is made from now on. */
    public void hold(int weight) {
        held.set(weight);
    }

    boolean isFixed(int weight) {
        int place = Arrays.binarySearch(bounded, weight);
        return held.get(weight) || (place >= 0 && bounds[place].isPoint());
    }

    public boolean hasBounds() {
        return bounded.length > 0;
    }

    /** Moves each weight to within its bounds. Allocates nothing. */
    void clip(double[] weights) {
        for (int i = 0; i < bounded.length; i++) {
            weights[bounded[i]] = bounds[i].nearest(weights[bounded[i]]);
        }
    }

    /** Moves the weights to where every constraint holds. */
    public void apply(double[] weights) {
        clip(weights);
        if (!others.isEmpty()) {
            applyOthers(weights);
        }
    }

    private void applyOthers(double[] weights) {
        others.forEach((offset, structure) -> System.arraycopy(
                structure.constrained(Arrays.copyOfRange(weights, offset, offset + structure.weightCount())),
                0,
                weights,
                offset,
                structure.weightCount()));
    }

    /** Sets the scale or variance of each fixed weight to 0, and returns the same array. */
    public double[] withoutFixed(double[] scales) {
        for (int i = 0; i < bounded.length; i++) {
            scales[bounded[i]] = bounds[i].isPoint() ? 0 : scales[bounded[i]];
        }
        return scales;
    }

    /** A copy of the scales, with 0 for each weight that a bound keeps from moving in this direction. */
    public double[] withoutBlocked(double[] scales, double[] weights, double[] direction) {
        double[] free = withoutFixed(scales.clone());
        for (int i = 0; i < bounded.length; i++) {
            int weight = bounded[i];
            free[weight] = weights[weight] == (direction[weight] < 0 ? bounds[i].least() : bounds[i].most())
                    ? 0
                    : free[weight];
        }
        return free;
    }
}
