package org.switchid.export;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.api.DataSet;
import org.nd4j.linalg.dataset.api.DataSetPreProcessor;
import org.nd4j.linalg.dataset.api.preprocessor.DataNormalization;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.Scale;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Sequences;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Inference;
import org.switchid.inference.SwitchingFilter;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;

/**
 * A model as a stage of a DL4J pipeline. To features of the shape {@code [batch, features, time]} it appends each mode's probability and then the mean
 * state. They are a filter's, so no step depends on a later one. Each sequence is a recording of its own, and masked steps get zeros.
 * Immutable, thread-safe and serializable.
 */
public final class ModeFeatures implements DataSetPreProcessor {
    private static final long serialVersionUID = 1;

    /** Standardised values lie within so many of 0. */
    private static final double STANDARDISED = 6;

    /** The model's file, since a model is not serializable. */
    private final byte[] saved;

    private final int[] columns;
    private final boolean fromLabels;
    private final @Nullable DataSetPreProcessor normaliser;
    private transient volatile @Nullable SwitchingModel loaded;

    private ModeFeatures(byte[] saved, int[] columns, boolean fromLabels, @Nullable DataSetPreProcessor normaliser) {
        this.saved = saved;
        this.columns = columns;
        this.fromLabels = fromLabels;
        this.normaliser = normaliser;
    }

    /**
     * For a host whose features hold the model's inputs and outputs, in the user's units. NaN marks a missing output.
     *
     * @param features the index of each input and then of each output among them; none if they come first, in that order
     */
    public static ModeFeatures of(SwitchingModel model, int... features) {
        return create(
                model,
                features,
                model.columns().inputs().size() + model.columns().outputs().size(),
                false);
    }

    /**
     * For a host whose labels are the model's outputs. A step then gets what the filter knew after the step before, so that no label leaks.
     *
     * @param features the index of each input among the features; none if they come first
     */
    public static ModeFeatures fromPastLabels(SwitchingModel model, int... features) {
        return create(model, features, model.columns().inputs().size(), true);
    }

    private static ModeFeatures create(SwitchingModel model, int[] features, int count, boolean fromLabels) {
        Checks.require(
                model.seasons().isEmpty(),
                "a batch has no times, and the model's seasons need them: fit it with %s",
                Option.NO_PERIOD);
        Checks.require(
                features.length == 0 || features.length == count,
                "the model reads %d features, but %d are named",
                count,
                features.length);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ModelFile.save(model, bytes);
        return new ModeFeatures(
                bytes.toByteArray(),
                features.length == 0 ? MathArrays.natural(count) : features.clone(),
                fromLabels,
                null);
    }

    /** The same with the host's normaliser, which it applies to the host's own features and labels after the model has read them. Give it raw batches. */
    public ModeFeatures normalisedBy(DataNormalization hosts) {
        return new ModeFeatures(saved, columns, fromLabels, hosts);
    }

    private SwitchingModel model() {
        SwitchingModel model = loaded;
        if (model == null) {
            model = ModelFile.load(new ByteArrayInputStream(saved));
            loaded = model;
        }
        return model;
    }

    /** The number of features that it appends. */
    public int added() {
        return model().modes().size() + model().states();
    }

    @Override
    public void preProcess(DataSet batch) {
        check(batch);
        int length = (int) batch.getFeatures().size(2);
        double[][][] added = IntStream.range(0, batch.numExamples())
                .mapToObj(index -> filtered(batch, index, length))
                .toArray(double[][][]::new);
        if (normaliser != null) {
            normaliser.preProcess(batch);
        }
        batch.setFeatures(Nd4j.concat(
                1,
                batch.getFeatures(),
                Nd4j.createFromArray(added).castTo(batch.getFeatures().dataType())));
    }

    private void check(DataSet batch) {
        INDArray features = batch.getFeatures();
        Checks.require(
                features.rank() == 3
                        && Arrays.stream(columns).allMatch(column -> column >= 0 && column < features.size(1)),
                "the features must be [batch, features, time] and hold the features %s, but their shape is %s",
                Arrays.toString(columns),
                Arrays.toString(features.shape()));
        int outputs = model().columns().outputs().size();
        Checks.require(
                !fromLabels
                        || (batch.getLabels() != null
                                && Arrays.equals(
                                        batch.getLabels().shape(),
                                        new long[] {features.size(0), outputs, features.size(2)})),
                "the labels must be the model's %d outputs, as [batch, outputs, time]",
                outputs);
    }

    /** {@code [added feature][time]}. */
    private double[][] filtered(DataSet batch, int index, int length) {
        SwitchingModel model = model();
        int inputs = model.columns().inputs().size();
        double[][] signals = signals(batch, index);
        double[] present = batch.getFeaturesMaskArray() == null
                ? Vectors.filled(length, 1)
                : Sequences.of(batch.getFeaturesMaskArray(), index)[0];
        int[] steps = IntStream.range(0, length).filter(t -> present[t] != 0).toArray();
        requireRaw(signals, steps);
        SwitchingFilter filter = Inference.of(model).filter();
        double[][] added = new double[added()][length];
        double[] known = ArrayUtils.addAll(
                model.transitions().initial(), model.initialState().mean());
        for (int t : steps) {
            double[] row =
                    Arrays.stream(signals).mapToDouble(signal -> signal[t]).toArray();
            double[] before = known;
            filter.update(Arrays.copyOf(row, inputs), Arrays.copyOfRange(row, inputs, row.length));
            known = ArrayUtils.addAll(filter.probabilities(), filter.state());
            for (int i = 0; i < added.length; i++) {
                added[i][t] = fromLabels ? before[i] : known[i];
            }
        }
        return added;
    }

    /** The model's inputs and outputs, {@code [signal][time]}. */
    private double[][] signals(DataSet batch, int index) {
        double[][] features = Sequences.of(batch.getFeatures(), index);
        double[][] chosen =
                Arrays.stream(columns).mapToObj(column -> features[column]).toArray(double[][]::new);
        if (!fromLabels) {
            return chosen;
        }
        double[][] labels = Sequences.of(batch.getLabels(), index);
        return ArrayUtils.addAll(
                chosen,
                batch.getLabelsMaskArray() == null
                        ? labels
                        : Sequences.masked(labels, Sequences.of(batch.getLabelsMaskArray(), index)));
    }

    /** A normaliser that ran first leaves every signal near 0, where one at least has never been. */
    private void requireRaw(double[][] signals, int[] steps) {
        List<Scale> scales = Stream.concat(model().scaling().inputs().stream(), model().scaling().outputs().stream())
                .limit(columns.length)
                .toList();
        boolean small = IntStream.range(0, scales.size())
                .allMatch(i -> Arrays.stream(steps).noneMatch(t -> Math.abs(signals[i][t]) > STANDARDISED));
        Checks.require(
                steps.length == 0
                        || !small
                        || scales.stream()
                                .allMatch(scale -> Math.abs(scale.centre()) < STANDARDISED * (1 + scale.spread())),
                "the features seem to be normalised already, but the model reads its own units: give the normaliser to normalisedBy, and not to the iterator");
    }
}
