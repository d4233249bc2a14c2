package org.switchid.benchmark.scoreboard;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.benchmark.scoreboard.Problem.Effort;
import org.switchid.benchmark.scoreboard.Problem.Figure;
import org.switchid.benchmark.scoreboard.Problem.Task;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Alarms;
import org.switchid.io.RecordingReader;
import org.switchid.training.TrainingSettings;

/** Fits that are judged by their alarms. */
final class AlarmProblems {
    private static final int SKAB_FILES = 16;
    private static final int SKAB_TRAINING_ROWS = 400;
    private static final int FIRST_FAULTY_ROW = 160;
    private static final int FIRST_CHECK_FAULT = 13;
    private static final double FALSE_ALARMS = 0.01;

    private AlarmProblems() {}

    static Stream<Problem> of(Half half, Path data) {
        return Stream.of(
                        half.ifTuning(IntStream.range(0, SKAB_FILES)
                                .mapToObj(file -> skab(data.resolve("skab/" + file + ".csv")))),
                        half.ifTuning(Stream.of(hardCase(data, "new_regime", 2), hardCase(data, "sinking", 1))),
                        Stream.of(new Problem("eastman", Effort.ONCE, () -> eastman(half, data.resolve("eastman")))))
                .flatMap(problems -> problems);
    }

    /** The baseline flags every row. */
    private static Problem skab(Path file) {
        return new Problem("skab " + Cases.name(file), Effort.ONCE, () -> {
            Recording all = RecordingReader.inputs()
                    .outputs("2", "3", "4", "5", "6", "7", "8", "9")
                    .read(file);
            double[] faulty = Arrays.copyOfRange(Cases.column(file, "anomaly"), SKAB_TRAINING_ROWS, all.rows());
            return new Task(
                    TrainingSettings.builder().modes(1),
                    Dataset.of(all.slice(0, SKAB_TRAINING_ROWS)),
                    new Figure(
                            Group.SKAB,
                            f1(faulty, t -> true),
                            model -> f1(faulty, model.alarms(all.slice(SKAB_TRAINING_ROWS, all.rows()))::isAlarm)));
        });
    }

    private static double f1(double[] faulty, IntPredicate flagged) {
        double hits = IntStream.range(0, faulty.length)
                .filter(flagged.and(t -> faulty[t] > 0))
                .count();
        return 2
                * hits
                / (StatUtils.sum(faulty)
                        + IntStream.range(0, faulty.length).filter(flagged).count());
    }

    private static Problem hardCase(Path data, String name, int modes) {
        return new Problem(name, Effort.SEEDS, () -> {
            double[] faulty = Cases.answer(data, name, "new");
            return new Task(
                    TrainingSettings.builder().modes(modes),
                    Cases.train(data, name),
                    new Figure(Group.FAULTS, 1, model -> {
                        Alarms alarms =
                                model.alarms(Cases.test(data, name).recordings().get(0));
                        return found(novelties(alarms, t -> faulty[t] == 0), novelties(alarms, t -> faulty[t] > 0));
                    }));
        });
    }

    private static Task eastman(Half half, Path folder) {
        Function<String, Recording> read =
                name -> Cases.read(folder.resolve(name + ".csv")).recordings().get(0);
        return new Task(
                TrainingSettings.builder().modes(1),
                Dataset.of(read.apply("train")),
                new Figure(
                        Group.FAULTS,
                        1,
                        model -> found(
                                novelties(model.alarms(read.apply("normal")), t -> true),
                                IntStream.iterate(1, fault -> fault <= 21, fault -> fault + 2)
                                        .filter(fault -> (fault >= FIRST_CHECK_FAULT) == (half == Half.CHECK))
                                        .mapToObj(fault -> model.alarms(
                                                read.apply(String.format(Locale.ROOT, "fault_%02d", fault))))
                                        .flatMapToDouble(
                                                alarms -> Arrays.stream(novelties(alarms, t -> t >= FIRST_FAULTY_ROW)))
                                        .toArray())));
    }

    private static double[] novelties(Alarms alarms, IntPredicate rows) {
        return IntStream.range(0, alarms.rows())
                .filter(rows)
                .mapToDouble(alarms::novelty)
                .toArray();
    }

    private static double found(double[] usual, double[] faulty) {
        double limit = StatUtils.percentile(usual, 100 * (1 - FALSE_ALARMS));
        return 100.0 * Arrays.stream(faulty).filter(novelty -> novelty > limit).count() / faulty.length;
    }
}
