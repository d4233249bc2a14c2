package org.switchid.benchmark.scoreboard;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.switchid.benchmark.LabelledData;
import org.switchid.benchmark.ModeScore;
import org.switchid.benchmark.scoreboard.Problem.Effort;
import org.switchid.benchmark.scoreboard.Problem.Figure;
import org.switchid.benchmark.scoreboard.Problem.Task;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.plants.PlantFamily;
import org.switchid.plants.RandomPlant;
import org.switchid.training.ModesBy;
import org.switchid.training.TrainingSettings;

/** Fits that are told the true number of modes, and are judged by the modes that they find. */
final class ModeProblems {
    private static final List<String> CASES = List.of(
            "variances",
            "close_levels",
            "six_levels",
            "rounded",
            "twin_outputs",
            "thermostat",
            "late_switch",
            "bent_modes",
            "closed_loop",
            "daily_cycle",
            "own_offsets",
            "input_spike",
            "output_burst",
            "wide");

    /** What a user who knows the machine, but has labelled no row, could say. */
    private static final Map<String, UnaryOperator<TrainingSettings.Builder>> HINTS = Map.of(
            "valve", settings -> settings.modesBy(ModesBy.DYNAMICS).dwell(150),
            "bees", settings -> settings.dwell(10),
            "gears", settings -> settings.modesBy(ModesBy.LEVEL),
            "hydraulic", settings -> settings);

    private static final int ROWS = 2000;

    private ModeProblems() {}

    static Stream<Problem> of(Half half, Path data) {
        return Stream.of(
                        half.ifTuning(measured(Optional.of(data))),
                        half.ifTuning(CASES.stream().map(name -> hardCase(data, name))),
                        half.draws(4)
                                .flatMap(seed -> Stream.of(PlantFamily.values()).map(family -> drawn(family, seed))),
                        Cases.states(half, data).map(ModeProblems::states))
                .flatMap(problems -> problems);
    }

    private static Stream<Problem> measured(Optional<Path> data) {
        List<Problem> problems = new ArrayList<>();
        for (String name : LabelledData.REGIMES) {
            LabelledData set = LabelledData.regime(data, name);
            problems.add(blind(name, set));
            problems.add(guided(name + " hints", set, HINTS.get(name), set.unlabelled()));
            problems.add(guided(
                    name + " few labels", set, settings -> settings, LabelledData.regimeWithFewLabels(data, name)));
            problems.add(guided(name + " all labels", set, settings -> settings, set.train()));
        }
        LabelledData occupancy = LabelledData.occupancy(data);
        problems.add(blind("occupancy", occupancy));
        problems.add(guided("occupancy few labels", occupancy, settings -> settings, occupancy.withThreeStretches()));
        problems.add(blind("mocap6", LabelledData.mocap6(data)));
        return problems.stream();
    }

    private static Problem blind(String name, LabelledData set) {
        return new Problem(
                name,
                Effort.SEEDS,
                () -> new Task(
                        TrainingSettings.builder().modes(set.modes()),
                        set.unlabelled(),
                        right(Group.MEASURED_MODES, set.tests()),
                        new Figure(Group.LOGS, 1, model -> Rivals.overLastValue(model, set.tests(), 1))));
    }

    private static Problem guided(
            String name, LabelledData set, UnaryOperator<TrainingSettings.Builder> hint, Dataset train) {
        return new Problem(
                name,
                Effort.SEEDS,
                () -> new Task(
                        hint.apply(TrainingSettings.builder().modes(set.modes())),
                        train,
                        right(Group.GUIDED_MODES, set.tests())));
    }

    private static Problem hardCase(Path data, String name) {
        return new Problem(name, name.equals("wide") ? Effort.LONG : Effort.SEEDS, () -> {
            Dataset train = Cases.train(data, name);
            return new Task(
                    (name.equals("own_offsets") ? OperationProblems.withOffsets() : TrainingSettings.builder())
                            .modes(train.modeCount()),
                    Cases.unlabelled(train),
                    right(Group.CASE_MODES, Cases.test(data, name).recordings()));
        });
    }

    private static Problem drawn(PlantFamily family, long seed) {
        return new Problem(family.name().toLowerCase(Locale.ROOT) + " " + seed, Effort.ONCE, () -> {
            RandomPlant plant = family.draw(seed);
            return new Task(
                    TrainingSettings.builder().modes(plant.modes()),
                    Dataset.of(plant.record(ROWS, 1).withoutModes()),
                    right(Group.GENERATED_MODES, List.of(plant.record(ROWS, 2))));
        });
    }

    static Figure right(Group group, List<Recording> tests) {
        return new Figure(
                group,
                Rivals.commonestLabel(tests),
                model -> ModeScore.of(model::segment, tests).right());
    }

    /** These benchmarks fit and segment the same file. */
    private static Problem states(Path file) {
        Dataset labelled = Cases.read(file);
        Recording series = labelled.recordings().get(0);
        return new Problem(
                "states " + Cases.name(file), series.rows() > 2 * ROWS ? Effort.ONCE_LONG : Effort.ONCE, () -> {
                    return new Task(
                            TrainingSettings.builder().modes(labelled.modeCount()),
                            Cases.unlabelled(labelled),
                            new Figure(
                                    Group.STATES,
                                    0,
                                    model -> MutualInformation.adjusted(
                                            series.modes(),
                                            model.segment(series).modes())));
                });
    }
}
