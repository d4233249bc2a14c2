package org.switchid.data;

import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.dataset.api.iterator.DataSetIterator;
import org.switchid.data.internal.Checks;

/** Tells the minibatches of one recording from several recordings, where an iterator gives plain matrices. */
final class Minibatches {
    private Minibatches() {}

    /** Refuses matrices that could be either. */
    static boolean areCutFromOne(List<Recording> matrices, DataSetIterator source) {
        int size = matrices.get(0).rows();
        int last = matrices.get(matrices.size() - 1).rows();
        long full = matrices.stream().takeWhile(one -> one.rows() == size).count();
        if (matrices.size() == 1 || full < matrices.size() - 1 || last > size) {
            return false;
        }
        boolean stated = statedSize(source) == size;
        Checks.require(
                stated || full == 1,
                "the iterator gives %d matrices of %d rows, which could be minibatches of one recording or a recording each:"
                        + " call Tensors.dataset(DataSet.merge(list)) for one, or Tensors.dataset(list) for one each",
                full,
                size);
        return stated;
    }

    private static int statedSize(DataSetIterator source) {
        try {
            return source.batch();
        } catch (UnsupportedOperationException e) {
            return 0;
        }
    }

    /** The rows of all, in order. */
    static Recording joined(Dataset parts) {
        Columns columns = parts.columns();
        return Recording.ofColumns(
                columns,
                IntStream.range(0, columns.inputs().size())
                        .mapToObj(parts::inputColumn)
                        .toArray(double[][]::new),
                IntStream.range(0, columns.outputs().size())
                        .mapToObj(parts::outputColumn)
                        .toArray(double[][]::new));
    }
}
