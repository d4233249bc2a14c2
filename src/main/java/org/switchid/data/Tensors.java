package org.switchid.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.api.DataSet;
import org.nd4j.linalg.dataset.api.iterator.DataSetIterator;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Sequences;

/** Recordings from ND4J's and DL4J's types. Arrays may have any numeric type, order and strides; their values are copied. */
public final class Tensors {
    private Tensors() {}

    /** A recording from {@code [time, features]} matrices, or from vectors for one column. NaN marks a missing output. */
    public static Recording recording(INDArray inputs, INDArray outputs) {
        Checks.require(
                inputs.rank() >= 1
                        && inputs.rank() <= 2
                        && outputs.rank() >= 1
                        && outputs.rank() <= 2
                        && inputs.size(0) == outputs.size(0),
                "inputs and outputs must be [time, features] with the same time, but their shapes are %s and %s",
                shape(inputs),
                shape(outputs));
        return of(columns(inputs), columns(outputs));
    }

    /** A recording without inputs. */
    public static Recording recording(INDArray outputs) {
        Checks.require(
                outputs.rank() >= 1 && outputs.rank() <= 2,
                "outputs must be [time, features], but their shape is %s",
                shape(outputs));
        return of(new double[0][], columns(outputs));
    }

    /**
     * One recording for each sequence of {@code [batch, features, time]} features and labels; {@code [time, features]}
     * matrices give one in all. The features mask cuts padding from either end. The labels mask marks missing outputs, by
     * step or by value.
     */
    public static Dataset dataset(DataSet data) {
        return new Dataset(recordings(data));
    }

    /** The same as {@link #recording(INDArray, INDArray)}, with these names for the columns. */
    public static Recording recording(Columns names, INDArray inputs, INDArray outputs) {
        return named(names, recording(inputs, outputs));
    }

    /** The same as {@link #dataset(DataSet)}, with these names for the columns. */
    public static Dataset dataset(Columns names, DataSet data) {
        return named(names, dataset(data));
    }

    /**
     * The sequences of all batches, as in {@link #dataset(DataSet)}. The iterator is reset first, if it can be. Matrices that
     * have the iterator's batch size are consecutive rows of one recording, and matrices of differing lengths are a recording
     * each. Others could be either, and are refused: call {@link #dataset(List)}, after {@code DataSet.merge} if they are one.
     */
    public static Dataset dataset(DataSetIterator batches) {
        if (batches.resetSupported()) {
            batches.reset();
        }
        List<Recording> recordings = new ArrayList<>();
        boolean matrices = true;
        while (batches.hasNext()) {
            DataSet batch = batches.next();
            recordings.addAll(recordings(batch));
            matrices &= batch.getFeatures().rank() <= 2;
        }
        Dataset apart = new Dataset(recordings);
        return matrices && Minibatches.areCutFromOne(recordings, batches)
                ? Dataset.of(Minibatches.joined(apart))
                : apart;
    }

    /** The same, with these names for the columns. */
    public static Dataset dataset(Columns names, DataSetIterator batches) {
        return named(names, dataset(batches));
    }

    /** The recordings of each of these, as in {@link #dataset(DataSet)}. None is joined to another. */
    public static Dataset dataset(List<? extends DataSet> recordings) {
        return new Dataset(
                recordings.stream().flatMap(data -> recordings(data).stream()).toList());
    }

    /** The same, with these names for the columns. */
    public static Dataset dataset(Columns names, List<? extends DataSet> recordings) {
        return named(names, dataset(recordings));
    }

    private static Dataset named(Columns names, Dataset data) {
        return new Dataset(
                data.recordings().stream().map(one -> named(names, one)).toList());
    }

    private static Recording named(Columns names, Recording recording) {
        Columns numbered = recording.columns();
        return Recording.ofColumns(
                        names,
                        IntStream.range(0, numbered.inputs().size())
                                .mapToObj(recording::inputColumn)
                                .toArray(double[][]::new),
                        IntStream.range(0, numbered.outputs().size())
                                .mapToObj(recording::outputColumn)
                                .toArray(double[][]::new))
                .named(recording.name());
    }

    private static List<Recording> recordings(DataSet data) {
        INDArray features = data.getFeatures();
        INDArray labels = data.getLabels();
        Checks.require(features != null && labels != null, "a DataSet needs features and labels");
        if (features.rank() <= 2 && labels.rank() <= 2) {
            INDArray mask = data.getLabelsMaskArray();
            Recording plain = recording(features, labels);
            return List.of(
                    mask == null ? plain : of(columns(features), Sequences.masked(columns(labels), columns(mask))));
        }
        Checks.require(
                features.rank() == 3
                        && labels.rank() == 3
                        && features.size(0) == labels.size(0)
                        && features.size(2) == labels.size(2),
                "features and labels must be [batch, features, time] with the same batch and time, but their shapes are %s and %s",
                shape(features),
                shape(labels));
        for (INDArray mask : new INDArray[] {data.getFeaturesMaskArray(), data.getLabelsMaskArray()}) {
            Checks.require(
                    mask == null
                            || mask.equalShapes(labels)
                            || Arrays.equals(mask.shape(), new long[] {labels.size(0), labels.size(2)}),
                    "a mask of the shape %s does not suit labels of the shape %s",
                    mask == null ? "" : shape(mask),
                    shape(labels));
        }
        return IntStream.range(0, (int) features.size(0))
                .mapToObj(index -> sequence(data, index))
                .toList();
    }

    private static Recording sequence(DataSet data, int index) {
        double[][] inputs = Sequences.of(data.getFeatures(), index);
        double[][] outputs = Sequences.of(data.getLabels(), index);
        if (data.getLabelsMaskArray() != null) {
            Sequences.masked(outputs, Sequences.of(data.getLabelsMaskArray(), index));
        }
        if (data.getFeaturesMaskArray() == null) {
            return of(inputs, outputs).named("sequence " + index);
        }
        double[] present = Sequences.of(data.getFeaturesMaskArray(), index)[0];
        int[] steps =
                IntStream.range(0, present.length).filter(t -> present[t] != 0).toArray();
        Checks.require(
                steps.length > 0 && steps[steps.length - 1] - steps[0] + 1 == steps.length,
                "the features mask of sequence %d must leave one unbroken run of steps, because inputs cannot be missing",
                index);
        UnaryOperator<double[][]> cut = columns -> Arrays.stream(columns)
                .map(column -> Arrays.copyOfRange(column, steps[0], steps[0] + steps.length))
                .toArray(double[][]::new);
        return of(cut.apply(inputs), cut.apply(outputs)).named("sequence " + index);
    }

    private static double[][] columns(INDArray matrix) {
        return matrix.isEmpty()
                ? new double[0][]
                : Sequences.chunks(matrix.rank() == 1 ? matrix : matrix.transpose(), (int) matrix.size(0));
    }

    private static Recording of(double[][] inputs, double[][] outputs) {
        return Recording.ofColumns(Columns.numbered(inputs.length, outputs.length), inputs, outputs);
    }

    private static String shape(INDArray array) {
        return Arrays.toString(array.shape());
    }
}
