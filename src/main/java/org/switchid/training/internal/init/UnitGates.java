package org.switchid.training.internal.init;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.switchid.data.internal.Vectors;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.network.Network;
import org.switchid.network.internal.DenseBlock;
import org.switchid.training.internal.parameters.Layers;

/**
 * The first hidden units of a state network, seen as gates: they have often found where the plant jumps. As tanh(z) = p - (1 - p)
 * with p = 1 / (1 + exp(-2 z)), a unit is a blend of two modes, each of which takes its value at one end as a constant.
 */
record UnitGates(InitialGuess parent) {

    /** The units, those first whose effect on these states and inputs is least like a straight line. */
    List<Integer> mostBentFirst(List<double[]> points) {
        int units = Layers.named(network(), "hidden0").map(DenseBlock::units).orElse(0);
        return IntStream.range(0, units)
                .boxed()
                .sorted(Comparator.comparingDouble(unit -> -bend(unit, points)))
                .toList();
    }

    /** A unit's weights and bias. */
    double[] direction(int unit) {
        DenseBlock block = Layers.named(network(), "hidden0").orElseThrow();
        double[] weights = network().weights();
        return ArrayUtils.add(
                Arrays.copyOfRange(weights, block.weight(0, unit), block.weight(0, unit + 1)),
                weights[block.bias(unit)]);
    }

    /** The mode in which a unit always has this value, and is free for other work. */
    Mode withConstant(int unit, double value) {
        DenseBlock next = afterFirstLayer();
        double[] weights = network().weights();
        for (int target = 0; target < next.units(); target++) {
            weights[next.bias(target)] += value * weights[next.weight(unit, target)];
            weights[next.weight(unit, target)] = 0;
        }
        Mode mode = parent.model().modes().get(0);
        return Mode.of(ModeMap.of(network().withWeights(weights)), mode.outputMap())
                .withNoise(mode.processNoise(), mode.measurementNoise());
    }

    private double bend(int unit, List<double[]> points) {
        double[] row = direction(unit);
        SimpleRegression line = new SimpleRegression();
        for (double[] point : points) {
            double sum = Vectors.dot(row, point, point.length) + row[point.length];
            line.addData(sum, Math.tanh(sum));
        }
        DenseBlock next = afterFirstLayer();
        double[] weights = network().weights();
        return line.getSumSquaredErrors()
                * IntStream.range(0, next.units())
                        .map(target -> next.weight(unit, target))
                        .mapToDouble(at -> Math.pow(weights[at] / parent.prior().scales()[at], 2))
                        .sum();
    }

    private DenseBlock afterFirstLayer() {
        return Layers.named(network(), "hidden1")
                .or(() -> Layers.named(network(), "out"))
                .orElseThrow();
    }

    private Network network() {
        return parent.model().modes().get(0).stateNetwork();
    }
}
