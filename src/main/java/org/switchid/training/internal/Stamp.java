package org.switchid.training.internal;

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
final class Stamp {
    private final Plan plan;
    private final Provenance provenance;
    private final List<Range> ranges;

    Stamp(Plan plan) {
        this.plan = plan;
        provenance = new Provenance(
                Version.current(),
                plan.settings().seed(),
                plan.data().hash(),
                plan.settings().asMap());
        ranges = IntStream.range(0, plan.data().columns().inputs().size())
                .mapToObj(this::range)
                .toList();
    }

    private Range range(int input) {
        DoubleSummaryStatistics seen =
                Arrays.stream(plan.data().inputColumn(input)).summaryStatistics();
        plan.origin().filter(model -> !model.inputRanges().isEmpty()).ifPresent(model -> {
            seen.accept(model.inputRanges().get(input).least());
            seen.accept(model.inputRanges().get(input).most());
        });
        return new Range(seen.getMin(), seen.getMax());
    }

    SwitchingModel on(SwitchingModel model) {
        SwitchingModel.Builder stamped = model.toBuilder().inputRanges(ranges).provenance(provenance);
        List<Recording> recordings = plan.data().recordings();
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
        plan.origin()
                .map(SwitchingModel::modeNames)
                .filter(names -> !names.isEmpty())
                .ifPresent(stamped::modeNames);
        return stamped.build();
    }
}
