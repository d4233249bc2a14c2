package org.switchid.training.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.operation.AdditiveTerms;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.sensors.Duplicates;
import org.switchid.training.internal.sensors.Spikes;

/**
 * The rows that candidates learn from: scaled, and without duplicate outputs, spikes and additive terms.
 *
 * @param recordings that they came from
 * @param factory of models of these rows
 */
record TrainingRows(
        TrainingSettings settings,
        Dataset recordings,
        AdditiveTerms terms,
        Duplicates duplicates,
        ModelFactory factory,
        List<Series> data) {
    /** Terms that move by less than this share of an output's spread are not worth another fit. */
    private static final double SETTLED = 0.02;

    static TrainingRows of(EstimationProblem problem, Preparation prepared, TrainingSettings settings) {
        AdditiveTerms terms = prepared.firstTerms();
        Dataset plain = terms.removedFrom(prepared.data());
        Columns columns = problem.origin().map(SwitchingModel::columns).orElseGet(plain::columns);
        Scaling scaling = problem.origin()
                .map(SwitchingModel::scaling)
                .orElseGet(() -> terms.areOpen() ? Scaling.standardising(plain) : prepared.scaling());
        // Given networks have their outputs.
        boolean fromScratch = settings.start() != Start.RANDOM
                && problem.origin().isEmpty()
                && problem.own().isEmpty();
        Duplicates duplicates = fromScratch ? Duplicates.of(plain, scaling) : Duplicates.none(columns, scaling);
        TrainingRows empty = new TrainingRows(
                settings,
                prepared.data(),
                terms,
                duplicates,
                new ModelFactory(settings, duplicates.columns(), duplicates.scaling(), problem.own()),
                List.of());
        return empty.with(empty.withoutSpikes(plain.recordings()));
    }

    TrainingRows with(List<Series> others) {
        return new TrainingRows(settings, recordings, terms, duplicates, factory, others);
    }

    private List<Series> withoutSpikes(List<Recording> plain) {
        List<Series> scaled = plain.stream()
                .map(recording -> Series.of(duplicates.without(recording), factory.scaling))
                .toList();
        return settings.outlierThreshold() > 0 ? Spikes.without(scaled) : scaled;
    }

    /** Other recordings in the same form. */
    List<Series> scaled(List<Recording> others) {
        Dataset plain = terms.removedFrom(recordings);
        double[] medians = IntStream.range(0, plain.columns().outputs().size())
                .mapToDouble(o -> Spikes.quantile(Stream.of(plain.outputColumn(o)), 0.5))
                .toArray();
        return withoutSpikes(
                others.stream().map(other -> terms.removedFrom(other, medians)).toList());
    }

    /** The same with the terms estimated along these modes, unless that hardly moves them. */
    Optional<TrainingRows> along(List<Series> paths) {
        AdditiveTerms next = terms.estimated(
                recordings, paths.stream().map(path -> path.known).toList());
        List<Series> others = withoutSpikes(next.removedFrom(recordings).recordings());
        double moved = IntStream.range(0, data.size())
                .boxed()
                .flatMapToDouble(r -> IntStream.range(0, data.get(r).rows())
                        .mapToDouble(t ->
                                Math.pow(MathArrays.distance(data.get(r).outputs[t], others.get(r).outputs[t]), 2)))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.POSITIVE_INFINITY);
        return moved < SETTLED * SETTLED
                ? Optional.empty()
                : Optional.of(new TrainingRows(settings, recordings, next, duplicates, factory, others));
    }

    /** The rows as a model with offsets will see them: each recording's still in them. */
    List<Series> withOffsets() {
        if (terms.offsets().length == 0) {
            return data;
        }
        return IntStream.range(0, data.size())
                .mapToObj(r -> {
                    double[] offset = inScaledUnits(o -> terms.offsets()[r][o]);
                    Series series = data.get(r);
                    return new Series(
                            series.inputs,
                            Arrays.stream(series.outputs)
                                    .map(row -> MathArrays.ebeAdd(row, offset))
                                    .toArray(double[][]::new),
                            series.known);
                })
                .toList();
    }

    /** A distance for each output of these rows, from one for each of the user's. */
    double[] inScaledUnits(IntToDoubleFunction distance) {
        List<String> kept = factory.columns.outputs();
        return IntStream.range(0, kept.size())
                .mapToDouble(o -> distance.applyAsDouble(
                                Math.max(o, recordings.columns().outputs().indexOf(kept.get(o))))
                        / factory.scaling.outputs().get(o).spread())
                .toArray();
    }
}
