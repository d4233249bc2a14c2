package org.switchid.inference.internal;

import java.util.Arrays;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.network.internal.DifferentiableMap;

/**
 * Modes that act on one state together, each by its share softmax(gate(x, u)). The result is a system of one mode, so the
 * same filters run it and train it.
 */
public final class Blend {
    /** A mode with a smaller share changes no digit that matters, and is not evaluated. */
    private static final double NEGLIGIBLE = 1e-13;

    /** Each mode's share at the point last evaluated. */
    public final double[] shares;

    final DifferentiableMap gate;
    int imposed = Recording.UNKNOWN_MODE;

    Blend(DifferentiableMap gate) {
        this.gate = gate;
        shares = new double[gate.value.length];
    }

    /** The blend of the modes' maps, over all {@code weightCount} weights of the vector that they read. */
    DifferentiableMap of(DifferentiableMap[] parts, int weightCount) {
        return new Mixed(parts, weightCount);
    }

    private final class Mixed extends DifferentiableMap {
        private final DifferentiableMap[] parts;

        Mixed(DifferentiableMap[] parts, int weightCount) {
            super(parts[0].byArgument[0].length, parts[0].value.length, 0, weightCount);
            this.parts = parts;
        }

        @Override
        public double[] evaluate(double[] state, double[] input) {
            if (imposed == Recording.UNKNOWN_MODE) {
                Vectors.copyInto(gate.evaluate(state, input), shares);
                Vectors.softmax(shares);
            } else {
                Arrays.fill(shares, 0);
                shares[imposed] = 1;
            }
            Arrays.fill(value, 0);
            for (int k = 0; k < parts.length; k++) {
                if (shares[k] > NEGLIGIBLE || Double.isNaN(shares[k])) {
                    Vectors.addScaled(value, shares[k], parts[k].evaluate(state, input));
                }
            }
            return value;
        }

        /** With the shares p: d value = Σ p[k] (d part[k] + (part[k] - value) d gate[k]). */
        @Override
        public void differentiate(boolean withWeights) {
            Vectors.clear(byArgument);
            if (withWeights) {
                Vectors.clear(byWeight());
            }
            boolean gated = shares[Vectors.argMax(shares)] < 1;
            if (gated) {
                gate.differentiate(withWeights);
            }
            for (int k = 0; k < parts.length; k++) {
                if (shares[k] > NEGLIGIBLE) {
                    parts[k].differentiate(withWeights);
                    for (int row = 0; row < value.length; row++) {
                        add(row, shares[k], parts[k], row, withWeights);
                        if (gated) {
                            add(row, shares[k] * (parts[k].value[row] - value[row]), gate, k, withWeights);
                        }
                    }
                }
            }
        }

        private void add(int row, double factor, DifferentiableMap map, int mapRow, boolean withWeights) {
            Vectors.addScaled(byArgument[row], factor, map.byArgument[mapRow]);
            if (withWeights) {
                Vectors.addScaledAt(byWeight()[row], map.weightOffset, factor, map.byWeight()[mapRow]);
            }
        }
    }
}
