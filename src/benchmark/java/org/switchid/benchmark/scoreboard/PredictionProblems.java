package org.switchid.benchmark.scoreboard;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.switchid.benchmark.scoreboard.Problem.Effort;
import org.switchid.benchmark.scoreboard.Problem.Figure;
import org.switchid.benchmark.scoreboard.Problem.Task;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.OneModePlant;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;
import org.switchid.training.TrainingSettings;

/** Fits for prediction that are judged by their outputs. */
final class PredictionProblems {
    /** The six headline series, each with the one-step RMSE of a NARX network over ARX's. */
    static final Map<String, Double> NARX = Map.of(
            "utsa_Cane", 0.95,
            "utsa_InsectEPG4", 0.96,
            "utsa_PulsusParadoxusSP02", 0.60,
            "utsa_TiltABP", 0.84,
            "tssb_MiddlePhalanxOutlineAgeGroup", 0.61,
            "tssb_Strawberry", 0.29);

    private static final int MOST_ROWS = 5000;
    private static final int WARMUP = 20;

    private PredictionProblems() {}

    static Stream<Problem> of(Half half, Path data) {
        return Stream.of(
                        Cases.states(half, data)
                                .filter(file -> !Cases.name(file).startsWith("mocap"))
                                .map(PredictionProblems::series),
                        half.ifTuning(Stream.of(
                                new Problem(
                                        "bent_plant",
                                        Effort.SEEDS,
                                        () -> bent(
                                                Cases.train(data, "bent_plant"),
                                                Cases.test(data, "bent_plant")
                                                        .recordings()
                                                        .get(0),
                                                Cases.answer(data, "bent_plant", "noise_free"))),
                                new Problem("paper_hard_draw", Effort.SEEDS, () -> hardDraw(data)),
                                hardCase(data, "weekly", 1, 1),
                                hardCase(data, "glitch", 1, 1),
                                hardCase(data, "timer", 2, 30))),
                        half.draws(6).map(PredictionProblems::bent),
                        half.draws(20).map(seed -> plant("paper", PaperPlants.twoMode(), seed, Group.PAPER)),
                        half.draws(6).map(seed -> plant("two-mode", PaperPlants.twoMode(), seed, Group.PLANTS)),
                        half.draws(2)
                                .flatMap(seed -> Stream.of(
                                        plant("vessel", ExamplePlants.vessel(), seed, Group.PLANTS),
                                        plant("restless", ExamplePlants.restless(), seed, Group.PLANTS),
                                        plant("squared", ExamplePlants.bent(), seed, Group.PLANTS),
                                        plant("nonlinear", ExamplePlants.nonlinear(), seed, Group.PLANTS),
                                        plant("noisy", PaperPlants.linearAndNonlinear(0.2), seed, Group.PLANTS))))
                .flatMap(problems -> problems);
    }

    /** One mode on the longest stretch of one label, of which 70% trains. */
    private static Problem series(Path file) {
        boolean headline = NARX.containsKey(Cases.name(file));
        return new Problem("series " + Cases.name(file), headline ? Effort.SEEDS : Effort.ONCE, () -> {
            Recording whole = longestStretch(file);
            int cut = firstTestRow(whole);
            double arx = Rivals.arx(whole.outputColumn(0), cut);
            return new Task(
                    TrainingSettings.builder().modes(1),
                    Dataset.of(whole.slice(0, cut)),
                    new Figure(headline ? Group.SERIES : Group.MORE_SERIES, 1, model -> rmse(model, whole, cut) / arx));
        });
    }

    static int firstTestRow(Recording stretch) {
        return (int) (0.7 * stretch.rows());
    }

    static Recording longestStretch(Path file) {
        Recording series = Cases.read(file).recordings().get(0);
        int best = 0;
        int length = 0;
        for (int from = 0, to = 1; to <= series.rows(); to++) {
            if (to == series.rows() || series.mode(to) != series.mode(from)) {
                best = to - from > length ? from : best;
                length = Math.max(length, to - from);
                from = to;
            }
        }
        return series.slice(best, best + Math.min(MOST_ROWS, length)).withoutModes();
    }

    static double rmse(Inference model, Recording test, int from) {
        Trajectory predicted = model.predict(test);
        return Rivals.rmse(from, test.rows(), t -> predicted.output(t, 0) - test.output(t, 0));
    }

    private static Problem bent(long seed) {
        return new Problem("bent " + seed, Effort.ONCE, () -> {
            OneModePlant plant = OneModePlant.bent(seed);
            OneModePlant.Run test = plant.run(1200, 2);
            return bent(Dataset.of(plant.run(1200, 1).measured()), test.measured(), test.noiseFree());
        });
    }

    private static Task bent(Dataset train, Recording test, double[] noiseFree) {
        double noise = Rivals.rmse(WARMUP, test.rows(), t -> test.output(t, 0) - noiseFree[t]);
        return new Task(
                TrainingSettings.builder().modes(1),
                train,
                new Figure(Group.BENT, Double.NaN, model -> rmse(model, test, WARMUP) / noise));
    }

    private static Problem hardCase(Path data, String name, int modes, int horizon) {
        return new Problem(
                name,
                Effort.SEEDS,
                () -> new Task(
                        TrainingSettings.builder().modes(modes),
                        Cases.unlabelled(Cases.train(data, name)),
                        new Figure(
                                Group.CASES,
                                1,
                                model -> Rivals.overLastValue(
                                        model, Cases.test(data, name).recordings(), horizon))));
    }

    private static Task hardDraw(Path data) {
        Recording test = Cases.test(data, "paper_hard_draw").recordings().get(0);
        double limit = Rivals.bfr(Cases.answer(data, "paper_hard_draw", "limit"), test, WARMUP);
        return new Task(
                TrainingSettings.builder().states(3).seed(4101),
                Cases.unlabelled(Cases.train(data, "paper_hard_draw")),
                new Figure(Group.PAPER, Double.NaN, model -> limit - alongModes(model, test)));
    }

    private static Problem plant(String name, Plant plant, long seed, Group group) {
        return new Problem(name + " " + seed, Effort.ONCE, () -> {
            Recording test = plant.record(3000, 1000 + seed);
            double limit = alongModes(Inference.of(plant.truth()), test);
            TrainingSettings.Builder settings =
                    TrainingSettings.builder().modes(plant.truth().modes().size());
            return new Task(
                    group == Group.PAPER ? settings.states(3) : settings,
                    Dataset.of(plant.record(1000, seed).withoutModes()),
                    new Figure(group, Double.NaN, model -> limit - alongModes(model, test)));
        });
    }

    /** The BFR of a free run along the true modes, in the model's numbering. */
    private static double alongModes(Inference model, Recording test) {
        int[] modes =
                ModeAgreement.of(test.modes(), model.segment(test).modes()).toEstimatedNumbering(test.modes());
        return Scores.of(model.simulateAlongModes(test.withModes(modes), WARMUP), test)
                .bfr();
    }
}
