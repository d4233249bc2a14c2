package org.switchid.benchmark;

import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.internal.Vectors;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.network.internal.GraphMap;
import org.switchid.network.internal.Structure;
import org.switchid.training.EkfSettings;

/**
 * The library's EKF step as DL4J offers it: Jacobians by backpropagation, the rest by ND4J operations. To be a fair rival
 * it too keeps one covariance for each mode and never forms F. It takes one output, measured in every row.
 */
final class Dl4jEkf {
    private final int states;
    private final EkfSettings settings;
    private final List<Block> blocks;
    private final double[] state;
    private Block block;

    Dl4jEkf(SwitchingModel model, EkfSettings settings) {
        this.settings = settings;
        states = model.states();
        state = model.initialState().mean();
        blocks = model.modes().stream().map(Block::new).toList();
        block = blocks.get(0);
        stateCovariance().assign(Nd4j.createFromArray(model.initialState().covariance()));
    }

    void step(int mode, double[] input, double[] output) {
        if (blocks.get(mode) != block) {
            switchTo(blocks.get(mode));
        }
        observe(input, output[0]);
        advance(input);
    }

    /** Mode by mode, f before g. */
    double[] weights() {
        return blocks.stream()
                .flatMapToDouble(one -> Arrays.stream(one.weights))
                .toArray();
    }

    private void switchTo(Block next) {
        INDArray carried = stateCovariance();
        block = next;
        stateRows().assign(0);
        stateColumns().assign(0);
        stateCovariance().assign(carried);
    }

    /** With c = P Hᵀ and s = H c + r: [x; w] += c e / s and P -= c cᵀ / s. */
    private void observe(double[] input, double output) {
        INDArray jacobian = linearise(block.outputMap, input);
        INDArray cross = block.covariance.mmul(jacobian.transpose());
        INDArray gain = cross.div(jacobian.mmul(cross).getDouble(0) + settings.measurementNoise());
        block.covariance.subi(gain.mmul(cross.transpose()));
        double[] change = gain.mul(output - block.outputMap.value[0]).toDoubleVector();
        Arrays.setAll(state, i -> state[i] + change[i]);
        Arrays.setAll(block.weights, i -> block.weights[i] + change[states + i]);
    }

    /** x = f(x, u, w) and P = F P Fᵀ + Q, where only the state's rows of F differ from the identity. */
    private void advance(double[] input) {
        INDArray jacobian = linearise(block.stateMap, input);
        INDArray product = jacobian.mmul(block.covariance);
        stateRows().assign(product);
        stateColumns().assign(product.transpose());
        stateCovariance().assign(product.mmul(jacobian.transpose()));
        block.covariance.addi(block.noise);
        System.arraycopy(block.stateMap.value, 0, state, 0, states);
    }

    /** The map's Jacobian by [x; w]. */
    private INDArray linearise(DifferentiableMap map, double[] input) {
        map.evaluate(state, input);
        map.differentiate(true);
        double[][] rows = new double[map.value.length][states + block.weights.length];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(map.byArgument[row], 0, rows[row], 0, states);
            System.arraycopy(map.byWeight()[row], 0, rows[row], states + map.weightOffset, map.weightCount);
        }
        return Nd4j.createFromArray(rows);
    }

    private INDArray stateRows() {
        return block.covariance.get(interval(0, states), all());
    }

    private INDArray stateColumns() {
        return block.covariance.get(all(), interval(0, states));
    }

    private INDArray stateCovariance() {
        return block.covariance.get(interval(0, states), interval(0, states));
    }

    /** One mode's weights, their DL4J graphs, and the covariance of [x; w]. */
    private final class Block {
        final double[] weights;
        final DifferentiableMap stateMap;
        final DifferentiableMap outputMap;
        final INDArray covariance;
        final INDArray noise;

        Block(Mode mode) {
            weights = Stream.of(mode.stateNetwork(), mode.outputNetwork())
                    .flatMapToDouble(network -> Arrays.stream(network.weights()))
                    .toArray();
            stateMap = new GraphMap(Structure.of(mode.stateNetwork()), weights, 0);
            outputMap = new GraphMap(Structure.of(mode.outputNetwork()), weights, stateMap.weightCount);
            covariance = diagonal(0, settings.weightVariance());
            noise = diagonal(settings.processNoise(), settings.weightNoise());
        }

        private INDArray diagonal(double ofState, double ofWeight) {
            double[] entries = Vectors.filled(states + weights.length, ofWeight);
            Arrays.fill(entries, 0, states, ofState);
            return Nd4j.createFromArray(Vectors.diagonal(entries));
        }
    }
}
