package org.switchid.benchmark.baseline;

import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.DynamicCustomOp;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;

/**
 * ND4J's GRU operation with a linear read-out: r, z = σ(x W + h U + b), c = tanh(x W + r ∘ (h U) + b), and h' = z ∘ h +
 * (1 - z) ∘ c, each with its own third of the weights' columns. The backward pass is written out, because the gradient
 * that SameDiff 1.0.0-M2.1 gives for this operation does not equal finite differences.
 */
final class Gru {
    private static final int RESET = 0;
    private static final int UPDATE = 1;
    private static final int CANDIDATE = 2;

    private final int units;
    private final INDArray byInput;
    private final INDArray byHidden;
    private final INDArray bias;
    private final INDArray readOut;
    private final INDArray offset;

    Gru(int inputs, int units, Random random) {
        this.units = units;
        byInput = uniform(random, inputs, 3 * units);
        byHidden = uniform(random, units, 3 * units);
        bias = uniform(random, 1, 3 * units).reshape(-1);
        readOut = uniform(random, units, 1);
        offset = Nd4j.zeros(DataType.DOUBLE, 1);
    }

    private INDArray uniform(Random random, int rows, int columns) {
        double bound = 1 / Math.sqrt(units);
        return Nd4j.createFromArray(
                        random.doubles((long) rows * columns, -bound, bound).toArray())
                .reshape(rows, columns);
    }

    /** The live weights. */
    List<INDArray> weights() {
        return List.of(byInput, byHidden, bias, readOut, offset);
    }

    /** From {@code [row][slice][feature]} to one column that holds row after row. */
    INDArray outputs(INDArray features) {
        return read(hidden(features));
    }

    private INDArray read(INDArray hidden) {
        return hidden.mmul(readOut).addi(offset.getDouble(0));
    }

    private INDArray hidden(INDArray features) {
        INDArray hidden = Nd4j.zeros(DataType.DOUBLE, features.size(0), features.size(1), units);
        Nd4j.exec(DynamicCustomOp.builder("gru")
                .addInputs(features, Nd4j.zeros(DataType.DOUBLE, features.size(1), units), byInput, byHidden, bias)
                .addOutputs(hidden)
                .build());
        return hidden.reshape(-1, units);
    }

    /** The gradient of the mean squared error after the unscored rows, in the order of {@link #weights}. */
    List<INDArray> gradients(Slices.Batch batch, int unscored) {
        long slices = batch.features().size(1);
        INDArray inputs = batch.features().reshape(-1, byInput.rows());
        INDArray hidden = hidden(batch.features());
        INDArray errors =
                read(hidden).subi(batch.targets().reshape(-1, 1)).muli(2.0 / (inputs.rows() - unscored * slices));
        rows(errors, 0, unscored * slices).assign(0);

        // With every h known, the gates of all rows cost a few large operations.
        INDArray before = Nd4j.zerosLike(hidden);
        rows(before, slices, hidden.rows()).assign(rows(hidden, 0, hidden.rows() - slices));
        INDArray reset = Transforms.sigmoid(fed(RESET, inputs).addi(fedBack(RESET, before)), false);
        INDArray update = Transforms.sigmoid(fed(UPDATE, inputs).addi(fedBack(UPDATE, before)), false);
        INDArray kept = fedBack(CANDIDATE, before).muli(reset);
        INDArray candidate = Transforms.tanh(fed(CANDIDATE, inputs).addi(kept), false);

        // The slopes of h' by each gate's h U, and by the candidate's x W + b.
        INDArray byCandidate = candidate.mul(candidate).rsubi(1).muli(update.rsub(1));
        List<INDArray> slopes = List.of(
                byCandidate.mul(kept).muli(reset.rsub(1)),
                before.sub(candidate).muli(update).muli(update.rsub(1)),
                byCandidate.mul(reset));
        INDArray adjoints = product(errors, readOut.transpose());
        propagate(adjoints, update, slopes, slices);

        List<INDArray> recurrent =
                slopes.stream().map(slope -> slope.mul(adjoints)).toList();
        List<INDArray> forward = List.of(recurrent.get(RESET), recurrent.get(UPDATE), byCandidate.muli(adjoints));
        return List.of(
                joined(forward, inputs.transpose()::mmul),
                joined(recurrent, before.transpose()::mmul),
                joined(forward, delta -> delta.sum(true, 0)).reshape(-1),
                hidden.transpose().mmul(errors),
                errors.sum(0));
    }

    /** Goes back in time, and adds to the loss's derivative by each h what it does through the later rows. */
    private void propagate(INDArray adjoints, INDArray update, List<INDArray> slopes, long slices) {
        List<INDArray> back = IntStream.range(0, slopes.size())
                .mapToObj(gate -> third(byHidden, gate).transpose())
                .toList();
        for (long from = adjoints.rows() - slices; from > 0; from -= slices) {
            INDArray later = rows(adjoints, from, from + slices);
            INDArray sum = later.mul(rows(update, from, from + slices));
            for (int gate = 0; gate < slopes.size(); gate++) {
                sum.addi(later.mul(rows(slopes.get(gate), from, from + slices)).mmul(back.get(gate)));
            }
            rows(adjoints, from - slices, from).addi(sum);
        }
    }

    private static INDArray joined(List<INDArray> gates, UnaryOperator<INDArray> part) {
        return Nd4j.hstack(gates.stream().map(part).toList());
    }

    /** x W + b. */
    private INDArray fed(int gate, INDArray inputs) {
        return product(inputs, third(byInput, gate)).addiRowVector(third(bias.reshape(1, -1), gate));
    }

    /** h U. */
    private INDArray fedBack(int gate, INDArray before) {
        return product(before, third(byHidden, gate));
    }

    /** In row order like all the rest, since ND4J is slow on mixed orders. */
    private static INDArray product(INDArray left, INDArray right) {
        return right.transpose().mmul(left.transpose()).transpose();
    }

    private INDArray third(INDArray matrix, long gate) {
        return matrix.get(all(), interval(gate * units, (gate + 1) * units)).dup();
    }

    private static INDArray rows(INDArray matrix, long from, long to) {
        return matrix.get(interval(from, to), all());
    }
}
