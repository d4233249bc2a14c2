package org.switchid.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.evaluation.internal.LinearBaseline;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.Statistics;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.model.SwitchingModel;

/** A simple rule's errors for each output. It knows no more than the model that it is compared with. */
record Rival(String name, List<Errors> errors) {
    static final String LINEAR = "linear model";

    /** Repeats the last measured value. Before a recording has one, the model's own output stands in. */
    static Rival lastValue(List<Trajectory> modelled, List<Recording> data, int warmup) {
        return new Rival(
                "last value",
                IntStream.range(0, modelled.get(0).columns().outputs().size())
                        .mapToObj(output -> {
                            List<double[]> held = IntStream.range(0, data.size())
                                    .mapToObj(r -> held(data.get(r), modelled.get(r), output))
                                    .toList();
                            return Errors.of(data, warmup, output, (r, row) -> held.get(r)[row]);
                        })
                        .toList());
    }

    private static double[] held(Recording recording, Trajectory modelled, int output) {
        double[] held = new double[recording.rows()];
        double last = Double.NaN;
        for (int row = 0; row < held.length; row++) {
            held[row] = Double.isNaN(last) ? modelled.output(row, output) : last;
            last = Double.isNaN(recording.output(row, output)) ? last : recording.output(row, output);
        }
        return held;
    }

    /** The linear model that training left in the model, or else the training mean, if that is known. */
    static Optional<Rival> ofFreeRuns(SwitchingModel model, List<Recording> data, int warmup) {
        return LinearBaseline.of(model)
                .flatMap(linear -> linear(linear, model, data, warmup))
                .or(() -> mean(model, data, warmup));
    }

    /** Why a model's free runs are compared with no linear model. */
    static String whyNotLinear(SwitchingModel model) {
        if (model.columns().inputs().isEmpty()) {
            return "the model has no inputs";
        }
        if (LinearBaseline.of(model).isPresent()) {
            return "it diverged on this data";
        }
        if (model.statistics().containsKey(LinearBaseline.MEANS)) {
            return "none beat the mean on the training data";
        }
        return model.provenance().isPresent()
                ? "this model does not keep one; fit it again to get one"
                : "the model was built by hand, without training data";
    }

    private static Optional<Rival> linear(
            LinearBaseline linear, SwitchingModel model, List<Recording> data, int warmup) {
        List<ScaledRows> scaled =
                data.stream().map(recording -> ScaledRows.of(model, recording)).toList();
        List<double[][]> runs = scaled.stream()
                .map(rows -> linear.simulate(rows.series(), warmup))
                .toList();
        List<Scale> scales = model.scaling().outputs();
        if (!runs.stream()
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .allMatch(value -> Math.abs(value) < 1e6)) {
            return Optional.empty();
        }
        return Optional.of(new Rival(
                LINEAR,
                IntStream.range(0, scales.size())
                        .mapToObj(o -> Errors.of(
                                data,
                                warmup,
                                o,
                                (r, row) -> scales.get(o)
                                        .undo(runs.get(r)[o][row]
                                                + scaled.get(r).season(o, row))))
                        .toList()));
    }

    private static Optional<Rival> mean(SwitchingModel model, List<Recording> data, int warmup) {
        List<Scale> scales = model.scaling().outputs();
        return Statistics.of(model, LinearBaseline.MEANS, scales.size())
                // Training has always centred each output on its mean.
                .or(() -> model.provenance().map(trained -> new double[scales.size()]))
                .map(means -> new Rival(
                        "training mean",
                        IntStream.range(0, means.length)
                                .mapToObj(o -> Errors.of(
                                        data,
                                        warmup,
                                        o,
                                        (r, row) -> scales.get(o).undo(means[o])))
                                .toList()));
    }

    Baseline beside(Scores scores) {
        return new Baseline(
                name,
                IntStream.range(0, errors.size())
                        .mapToObj(o -> errors.get(o).scoredLike(scores.outputs().get(o)))
                        .toList());
    }
}
