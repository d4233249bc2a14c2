package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.rows.Seasons;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.operation.AdditiveTerms;
import org.switchid.training.internal.operation.Feedback;
import org.switchid.training.internal.operation.Periods;
import org.switchid.training.internal.sensors.InputSpikes;
import org.switchid.training.internal.structure.Delays;
import org.switchid.training.internal.structure.ModelStructure;

/**
 * What is settled about the rows before any candidate competes.
 *
 * @param data without wild inputs
 * @param scaling of those data as they are
 * @param lags one row for each input that must not act on its own row's outputs
 * @param isClosedLoop whether the inputs follow the outputs
 * @param terms with the periods that were proposed
 */
record Preparation(
        Dataset data, Scaling scaling, Delays lags, boolean isClosedLoop, AdditiveTerms terms, List<String> warnings) {
    static Preparation of(EstimationProblem problem) {
        TrainingSettings settings = problem.settings();
        Scaling raw = Scaling.standardising(problem.data());
        List<Series> rows = scaled(problem.data(), raw);
        InputSpikes spikes = InputSpikes.of(problem.data(), rows, settings.outlierThreshold());
        Dataset data = spikes.data();
        Scaling scaling = spikes.warnings().isEmpty() ? raw : Scaling.standardising(data);
        rows = spikes.warnings().isEmpty() ? rows : scaled(data, scaling);

        // A sensor's inputs are readings too, and may well follow what it estimates.
        boolean forbidden = !settings.feedthrough().orElse(true);
        List<Feedback> loops =
                settings.goal() == Goal.SENSOR || data.columns().inputs().isEmpty()
                        ? List.of()
                        : Feedback.in(rows).stream()
                                .filter(loop -> forbidden || loop.isClear())
                                .toList();
        boolean open = settings.feedthrough().isEmpty()
                && problem.origin().isEmpty()
                && settings.start() != Start.RANDOM
                && problem.takesAddedStates();
        Delays lags = new Delays(IntStream.range(0, data.columns().inputs().size())
                .mapToObj(i -> (forbidden && problem.origin().isEmpty())
                                || (open && loops.stream().anyMatch(loop -> loop.input() == i))
                        ? 1
                        : 0)
                .toList());
        Delays known =
                problem.origin().map(model -> ModelStructure.of(model).delays()).orElse(lags);
        List<String> warnings = new ArrayList<>(spikes.warnings());
        loops.stream()
                .filter(loop -> open || known.rows().get(loop.input()) == 0)
                .forEach(loop ->
                        warnings.add("input '" + data.columns().inputs().get(loop.input()) + "' follows output '"
                                + data.columns().outputs().get(loop.output()) + "', as under a controller. "
                                + (open
                                        ? "So it acts only on later rows' outputs, as with " + Option.NO_FEEDTHROUGH
                                                + "; " + Option.FEEDTHROUGH + " undoes that"
                                        : "The model may have learned the controller in place of the plant: fit it with "
                                                + Option.NO_FEEDTHROUGH)));
        boolean closed = loops.stream().anyMatch(loop -> known.rows().get(loop.input()) > 0);
        return new Preparation(data, scaling, lags, closed, terms(problem, data, rows), warnings);
    }

    private static List<Series> scaled(Dataset data, Scaling scaling) {
        return data.recordings().stream()
                .map(recording -> Series.of(recording, scaling))
                .toList();
    }

    private static AdditiveTerms terms(EstimationProblem problem, Dataset data, List<Series> rows) {
        AdditiveTerms given = AdditiveTerms.given(
                problem.origin().map(SwitchingModel::seasons).orElse(List.of()));
        AdditiveTerms terms = problem.settings().offsets() ? given.withOffsets(data) : given;
        if (problem.origin().isPresent()) {
            data.recordings()
                    .forEach(recording -> Seasons.requireTimes(problem.origin().get(), recording));
            return terms;
        }
        return terms.with(Periods.of(problem.settings(), data.recordings(), rows), data);
    }

    Preparation withoutSeasons() {
        return new Preparation(data, scaling, lags, isClosedLoop, terms.with(List.of(), data), warnings);
    }

    /** The terms before any mode has been found: along the labels, if every row has one. */
    AdditiveTerms firstTerms() {
        boolean labelled = terms.areOpen()
                && data.recordings().stream()
                        .allMatch(one -> Arrays.stream(one.modes()).allMatch(mode -> mode >= 0));
        return terms.estimated(
                data,
                data.recordings().stream()
                        .map(one -> labelled ? one.modes() : new int[one.rows()])
                        .toList());
    }
}
