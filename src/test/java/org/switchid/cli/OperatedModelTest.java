package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.Slow;
import org.switchid.data.Recording;
import org.switchid.export.CTools;
import org.switchid.export.Export;
import org.switchid.export.internal.HardRows;
import org.switchid.export.internal.Interpreter;
import org.switchid.inference.Inference;
import org.switchid.inference.OnlineFilter;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.OperatedPlants;
import org.switchid.training.TrainingSettings;

/** A saved model with a season, durations, an offset, a delay and forbidden switches, on rows with a gap, wild cells and a change of the clock. */
@Slow
class OperatedModelTest {
    private static final Path SAVED = Path.of("src/test/resources/released/0.3.0");
    private static final Path MODEL = SAVED.resolve("operated.model");
    private static final Path DATA = SAVED.resolve("operated.csv");

    /** The saved state is of the rows up to the wild input. */
    private static final int ROWS_IN_STATE = 71;

    @TempDir
    Path folder;

    private static String answers(int skipped) throws IOException {
        return without(SAVED.resolve("operated-watch.csv"), skipped);
    }

    private static String without(Path file, int rows) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        lines.subList(1, 1 + rows).clear();
        return String.join("\n", lines) + "\n";
    }

    @Test
    void watchAndPredictGiveTheSavedAnswers() throws IOException {
        HardRows.assertAgree(
                "watch",
                Cli.piped(Files.readString(DATA), "watch", MODEL, "--interval", 0.9)
                        .out(),
                answers(0));
        Cli.ok("predict", MODEL, DATA, "--interval", 0.9, "--novelty", "--out", folder.resolve("out.csv"));
        HardRows.assertAgree("predict", Files.readString(folder.resolve("out.csv")), answers(0));
    }

    @Test
    void watchGoesOnFromTheSavedState() throws IOException {
        Path state = Files.copy(SAVED.resolve("operated.state"), folder.resolve("state"));
        HardRows.assertAgree(
                "watch",
                Cli.piped(without(DATA, ROWS_IN_STATE), "watch", MODEL, "--interval", 0.9, "--state", state)
                        .out(),
                answers(ROWS_IN_STATE));
    }

    @Test
    void savingItAgainLosesNothing() throws IOException {
        ModelFile.save(ModelFile.load(MODEL), folder.resolve("again.zip"));
        HardRows.assertAgree(
                "watch",
                Cli.piped(Files.readString(DATA), "watch", folder.resolve("again.zip"), "--interval", 0.9)
                        .out(),
                answers(0));
    }

    @Test
    void datesWithTheDayFirstGiveTheSameAnswers() throws IOException {
        Path file = Files.writeString(
                folder.resolve("days.csv"),
                Files.readString(DATA).replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)T", "$3/$2/$1 "));
        Cli.ok("predict", MODEL, file, "--interval", 0.9, "--novelty", "--out", folder.resolve("out.csv"));
        HardRows.assertAgree("predict", Files.readString(folder.resolve("out.csv")), answers(0));
    }

    @Test
    void aFileWithoutTheTimesIsRefusedByName() throws IOException {
        Path file = Files.writeString(
                folder.resolve("untimed.csv"), Files.readString(DATA).replaceAll("(?m)^[^,]*,", ""));
        Cli.run("predict", MODEL, file, "--out", folder.resolve("out.csv"))
                .assertRefused("has seasons", "--time", "stamp");
    }

    @Test
    void theCExportGivesTheSameAnswers() throws IOException {
        Export.write(ModelFile.load(MODEL), Export.Target.C, folder);
        CTools program = new CTools(folder).build("main.c", CTools.SANITIZED);
        HardRows.assertAgree(
                "C", program.run(Files.readString(DATA), "--interval", "0.9").out(), answers(0));
        assertThat(program.run("u,temp\n").err()).contains("has seasons");
    }

    @Test
    void thePythonExportGivesTheSameAnswers() throws IOException, InterruptedException {
        Export.write(ModelFile.load(MODEL), Export.Target.PYTHON, folder);
        Interpreter.run(
                Interpreter.having("numpy", "/usr/bin/python3", "python3"),
                OperatedModelTest.class,
                "answer.py",
                folder,
                DATA.toAbsolutePath().toString());
        HardRows.assertAgree("Python", Files.readString(folder.resolve("answers.csv")), answers(0));
    }

    @Test
    void theFmuFollowsTheClockFromItsOffset() throws IOException, InterruptedException {
        String python = Interpreter.having("fmpy", "fmpy-python", "python3");
        CTools.require("gcc");
        SwitchingModel model = ModelFile.load(MODEL);
        Export.write(model, Export.Target.FMU, folder);
        Interpreter.run(python, OperatedModelTest.class, "clocked.py", folder);
        OnlineFilter filter = Inference.of(model).filter();
        filter.at(1e9);
        double[][] inputs = new double[60][];
        Arrays.fill(inputs, new double[] {model.scaling().inputs().get(0).centre()});
        HardRows.assertAgree(
                "FMU",
                Files.readString(folder.resolve("run.csv")),
                HardRows.line(Arrays.stream(filter.forecast(inputs).outputColumn(0))));
    }

    @Test
    void theOptionsReachTheFitAndModesMayBeNamed() throws IOException {
        Recording cycle = OperatedPlants.timer(1, 1, 3, 700);
        Path file = Files.writeString(
                folder.resolve("cycle.csv"),
                IntStream.range(0, cycle.rows())
                        .mapToObj(t -> t + "," + cycle.output(t, 0) + ","
                                + List.of("cool", "heat", "rest").get(cycle.mode(t)))
                        .collect(Collectors.joining("\n", "t,y,state\n", "\n")));
        Path saved = folder.resolve("model.zip");
        Function<String, Cli> fit = options -> Cli.run(ArrayUtils.addAll(
                new Object[] {
                    "fit",
                    file,
                    "--outputs",
                    "y",
                    "--mode-column",
                    "state",
                    "--hidden",
                    "none",
                    "--states",
                    1,
                    "--model",
                    saved
                },
                (Object[]) options.split(" ", -1)));
        assertThat(fit.apply(
                                "--transitions cool:heat,heat:rest,rest:cool --time t --period 1min --offsets --durations --no-feedthrough")
                        .exit())
                .isZero();
        TrainingSettings settings = TrainingSettings.of(ModelFile.load(saved)).build();
        assertThat(settings.transitions()).containsExactly(List.of(0, 1), List.of(1, 2), List.of(2, 0));
        assertThat(settings.periods()).contains(List.of(60.0));
        assertThat(List.of(
                        settings.offsets(),
                        settings.durations().orElseThrow(),
                        !settings.feedthrough().orElseThrow()))
                .containsOnly(true);
        fit.apply("--transitions cool:boil").assertRefused("'boil'", "heat");
        fit.apply("--modes 3 --period 1d").assertRefused("--period needs the times", "--time");
        fit.apply("--period daily").assertRefused("--period takes");
    }
}
