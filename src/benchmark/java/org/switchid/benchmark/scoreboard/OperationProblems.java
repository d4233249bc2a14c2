package org.switchid.benchmark.scoreboard;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.switchid.benchmark.scoreboard.Problem.Effort;
import org.switchid.benchmark.scoreboard.Problem.Figure;
import org.switchid.benchmark.scoreboard.Problem.Task;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.plants.OperatedPlants;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** Fresh draws of plants under a controller, on a clock, by a timer and in fleets. Only the fleets get a setting beside the number of modes. */
final class OperationProblems {
    private static final int ROWS = 3000;

    private OperationProblems() {}

    static Stream<Problem> of(Half half) {
        return half.draws(6)
                .flatMap(seed -> Stream.of(
                        modes("loop " + seed, 2, run -> List.of(OperatedPlants.lag(seed, run, 2, true, ROWS))),
                        modes("daily swing " + seed, 2, run -> List.of(OperatedPlants.dailySwing(seed, run, 30))),
                        new Problem(
                                "fleet " + seed,
                                Effort.ONCE,
                                () -> modes(withOffsets(), run -> OperatedPlants.fleet(seed, run, 12))),
                        stepTest(Goal.PREDICTION, seed),
                        stepTest(Goal.SIMULATION, seed),
                        ahead("office " + seed, 1, 1, run -> OperatedPlants.office(seed, run, 7)),
                        ahead("timer " + seed, 2, 30, run -> OperatedPlants.timer(seed, run, 2, ROWS))));
    }

    /** A release without offsets does as well as it can. */
    static TrainingSettings.Builder withOffsets() {
        try {
            return TrainingSettings.builder().offsets(true);
        } catch (NoSuchMethodError e) {
            return TrainingSettings.builder();
        }
    }

    private static Problem modes(String name, int modes, IntFunction<List<Recording>> runs) {
        return new Problem(
                name, Effort.ONCE, () -> modes(TrainingSettings.builder().modes(modes), runs));
    }

    private static Task modes(TrainingSettings.Builder settings, IntFunction<List<Recording>> runs) {
        return new Task(
                settings,
                Cases.unlabelled(new Dataset(runs.apply(1))),
                ModeProblems.right(Group.OPERATED_MODES, runs.apply(2)));
    }

    private static Problem stepTest(Goal goal, long seed) {
        return new Problem("step test " + goal.name().toLowerCase(Locale.ROOT) + " " + seed, Effort.ONCE, () -> {
            Recording test = OperatedPlants.lag(seed, 2, 1, false, 1000);
            return new Task(
                    TrainingSettings.builder().modes(1).goal(goal),
                    Dataset.of(OperatedPlants.lag(seed, 1, 1, true, ROWS).withoutModes()),
                    new Figure(
                            Group.STEP_TESTS,
                            0,
                            model -> Scores.of(model.simulate(test, 0), test).bfr()));
        });
    }

    private static Problem ahead(String name, int modes, int horizon, IntFunction<Recording> runs) {
        return new Problem(
                name,
                Effort.ONCE,
                () -> new Task(
                        TrainingSettings.builder().modes(modes),
                        Dataset.of(runs.apply(1).withoutModes()),
                        new Figure(
                                Group.CLOCKS,
                                1,
                                model -> Rivals.overLastValue(model, List.of(runs.apply(2)), horizon))));
    }
}
