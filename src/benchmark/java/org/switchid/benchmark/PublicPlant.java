package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Trajectory;
import org.switchid.io.RecordingReader;
import org.switchid.training.Goal;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;

/** A set of nonlinearbenchmark.org: a free run of its test file, with settings that were chosen on its training file. */
record PublicPlant(
        String folder,
        String testFile,
        int warmup,
        String unit,
        double unitsPerBase,
        String flags,
        UnaryOperator<TrainingSettings.Builder> settings)
        implements Experiment {
    static final List<PublicPlant> ALL = List.of(
            new PublicPlant(
                    "cascaded_tanks",
                    "test.csv",
                    50,
                    "V",
                    1,
                    "--average 4 --holdout 0 --no-polish",
                    chosen -> chosen.average(4).holdout(0).polish(false)),
            new PublicPlant(
                    "silverbox",
                    "test_multisine.csv",
                    50,
                    "mV",
                    1000,
                    "--restarts 2 --iterations 16",
                    chosen -> chosen.restarts(2).iterations(16)),
            new PublicPlant(
                    "emps",
                    "test.csv",
                    20,
                    "mm",
                    1000,
                    "--states 2 --hidden none --sharing output",
                    chosen -> chosen.states(2).hidden().sharing(Sharing.OUTPUT)),
            new PublicPlant(
                    "wiener_hammerstein",
                    "test.csv",
                    50,
                    "mV",
                    1000,
                    "--states 6 --hidden 8 --restarts 1 --iterations 14",
                    chosen -> chosen.states(6).hidden(8).restarts(1).iterations(14)));

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        RecordingReader reader = RecordingReader.inputs("u").outputs("y");
        Recording train = reader.read(Experiment.folder(data, folder).resolve("train.csv"));
        Recording test = reader.read(Experiment.folder(data, folder).resolve(testFile));
        Table table = new Table(
                folder + ": `--goal simulation " + flags + "`",
                "Free-run RMSE, " + unit,
                "Within 1.96 std, %",
                "Longest fit, CPU s");
        addRow(table, "`--modes 1`", chosen(1), train, test);
        addRow(table, "`--modes 2`", chosen(2), train, test);

        table.print(out);
    }

    private TrainingSettings.Builder chosen(int modes) {
        return settings.apply(TrainingSettings.builder().goal(Goal.SIMULATION).modes(modes));
    }

    private void addRow(Table table, String name, TrainingSettings.Builder chosen, Recording train, Recording test) {
        List<SeededFit> fits = SeededFit.overSeeds(chosen, Dataset.of(train));
        List<Trajectory> runs =
                fits.stream().map(fit -> fit.inference().simulate(test, warmup)).toList();
        table.row(
                name,
                Summary.of(
                                runs,
                                run -> unitsPerBase
                                        * Scores.of(run, test).outputs().get(0).rmse())
                        .cell(0, 3),
                Summary.of(runs, run -> SeededFit.coverage(List.of(run), List.of(test), warmup))
                        .cell(95, 0),
                SeededFit.longest(fits));
    }
}
