package org.switchid.training.internal.pipeline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Version;
import org.switchid.model.Provenance;
import org.switchid.model.Range;
import org.switchid.model.SwitchingModel;

/** Gives a model what it should remember of its training data and settings. */
final class ModelMetadata {
    private final EstimationProblem problem;
    private final Provenance provenance;
    private final List<Range> ranges;

    ModelMetadata(EstimationProblem problem) {
        this.problem = problem;
        provenance = new Provenance(
                Version.current(),
                problem.settings().seed(),
                problem.data().hash(),
                problem.settings().asMap());
        ranges = IntStream.range(0, problem.data().columns().inputs().size())
                .mapToObj(this::range)
                .toList();
    }

    private Range range(int input) {
        DoubleSummaryStatistics seen =
                Arrays.stream(problem.data().inputColumn(input)).summaryStatistics();
        problem.origin().filter(model -> !model.inputRanges().isEmpty()).ifPresent(model -> {
            seen.accept(model.inputRanges().get(input).least());
            seen.accept(model.inputRanges().get(input).most());
        });
        return new Range(seen.getMin(), seen.getMax());
    }

    SwitchingModel on(SwitchingModel model) {
        SwitchingModel.Builder stamped = model.toBuilder().inputRanges(ranges).provenance(provenance);
        List<Recording> recordings = problem.data().recordings();
        recordings.stream()
                .flatMapToDouble(recording -> recording.step().stream())
                .findFirst()
                .ifPresent(stamped::samplingStep);
        recordings.stream()
                .map(Recording::modeNames)
                .filter(names ->
                        !names.isEmpty() && names.size() <= model.modes().size())
                .max(Comparator.comparingInt(List::size))
                .ifPresent(stamped::modeNames);
        problem.origin()
                .map(SwitchingModel::modeNames)
                .filter(names -> !names.isEmpty())
                .ifPresent(stamped::modeNames);
        return stamped.build();
    }
}
