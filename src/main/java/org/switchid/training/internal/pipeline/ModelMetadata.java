package org.switchid.training.internal.pipeline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.RecordingAccess;
import org.switchid.data.internal.Version;
import org.switchid.data.internal.WallClock;
import org.switchid.inference.internal.rows.Seasons;
import org.switchid.model.Provenance;
import org.switchid.model.Range;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.structure.ModelStructure;

/** Gives a model what it should remember of its training data and settings. */
final class ModelMetadata {
    private final EstimationProblem problem;
    private final String hash;
    private final List<Range> ranges;

    /** @param data the problem's, without wild inputs */
    ModelMetadata(EstimationProblem problem, Dataset data) {
        this.problem = problem;
        hash = problem.data().hash();
        ranges = IntStream.range(0, problem.data().columns().inputs().size())
                .mapToObj(input -> range(data, input))
                .toList();
    }

    private Range range(Dataset data, int input) {
        DoubleSummaryStatistics seen = Arrays.stream(data.inputColumn(input)).summaryStatistics();
        problem.origin().filter(model -> !model.inputRanges().isEmpty()).ifPresent(model -> {
            seen.accept(model.inputRanges().get(input).least());
            seen.accept(model.inputRanges().get(input).most());
        });
        return new Range(seen.getMin(), seen.getMax());
    }

    /** @param sized the settings with the sizes that the model has */
    SwitchingModel on(SwitchingModel model, ModelStructure structure, TrainingSettings sized) {
        Map<String, String> settings = new HashMap<>(problem.settings().asMap());
        List.of("modes", "states", "hidden")
                .forEach(size -> settings.put(size, sized.asMap().get(size)));
        settings.putAll(structure.saved());
        Recording first = problem.data().recordings().get(0);
        WallClock clock = RecordingAccess.get().clock(first);
        if (!model.seasons().isEmpty() || !clock.column().isEmpty()) {
            settings.putAll(clock.reading());
            settings.put(Seasons.COLUMN, clock.column());
            settings.put(Seasons.DATED, String.valueOf(WallClock.isDated(first)));
        }
        Provenance provenance = new Provenance(Version.current(), sized.seed(), hash, settings);
        SwitchingModel.Builder stamped =
                model.toBuilder().inputRanges(ranges).statistics(Map.of()).provenance(provenance);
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
