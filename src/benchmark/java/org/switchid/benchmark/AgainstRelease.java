package org.switchid.benchmark;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.Recording;
import org.switchid.io.CsvFile;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.WidePlant;

/**
 * Whole commands against those of release 0.2.0, each through its own launcher, and against hmmlearn if {@code -Dpython}
 * names a Python that has it. {@code -Donly} chooses the parts.
 */
final class AgainstRelease implements Experiment {
    private static final String COMMIT = "90f3414b616c7e00ca872fd4aa5ee84d5bd26241";
    private static final Path RELEASE = Path.of("target", "release-0.2.0");
    private static final Path WORK = Path.of("target", "benchmarks");
    private static final String NOW = "bin/switchid";
    private static final String THEN = RELEASE.resolve(NOW).toString();

    private static final int WIDE_ROWS = 10_000;

    private record Logged(String folder, String inputs, String outputs, int modes) {}

    private static final List<Logged> LOGS = List.of(
            new Logged("regimes/valve", "", "acc1,acc2,current,pressure,temperature,thermocouple,voltage,flow", 2),
            new Logged("regimes/bees", "", "x,y,turn", 3),
            new Logged("regimes/gears", "wheel", "turbine", 6),
            new Logged("regimes/hydraulic", "pressure", "flow,power", 3),
            new Logged("occupancy", "", "Temperature,Humidity,Light,CO2", 2));

    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        List<String> parts =
                Selection.among(List.of("logs", "hmm", "free-runs", "wide", "million", "watch", "steps", "search"));
        build();
        Table table = new Table("CPU seconds of a whole process", "Now", "0.2.0", "Times less");
        if (parts.contains("logs")) {
            double[] ratios = LOGS.stream()
                    .mapToDouble(log -> addRow(table, "`fit`, " + log.folder(), fit(data, log)))
                    .toArray();
            table.row("Their geometric mean", "", "", Table.number(StatUtils.geometricMean(ratios), 1));
        }
        if (parts.contains("free-runs")) {
            addRow(table, "`fit --goal sensor`, battery", battery("fit", data));
            for (String plant : List.of("cascaded_tanks", "silverbox")) {
                List<String> fit = command("fit", "--inputs u --outputs y --goal simulation");
                fit.add(Experiment.folder(data, plant).resolve("train.csv").toString());
                addRow(table, "`fit --goal simulation`, " + plant, fit);
            }
        }
        if (parts.contains("wide")) {
            addRow(table, "`fit`, 10,000 rows of 50 outputs", wide(4, 50, 2, WIDE_ROWS));
            table.row("150 outputs", Table.number(cpu(NOW, wide(4, 150, 2, WIDE_ROWS)), 1), "", "");
            addRow(table, "40 inputs", wide(40, 5, 2, WIDE_ROWS));
            addRow(table, "20 modes", wide(4, 5, 20, WIDE_ROWS));
        }
        if (parts.contains("watch")) {
            addWatch(table);
        }
        if (parts.contains("million")) {
            addMillionRows(table);
        }
        if (parts.contains("search")) {
            addRow(table, "`search --goal sensor`, battery", battery("search", data));
        }
        table.print(out);
        if (parts.contains("steps")) {
            steps().print(out);
        }
        if (parts.contains("hmm") && System.getProperty("python") != null) {
            hmmlearn(data).print(out);
        }
    }

    /** Each launcher builds its jar and its archive of classes when it first runs. */
    private static void build() throws IOException {
        Files.createDirectories(WORK);
        if (!Files.exists(Path.of(THEN))) {
            Files.createDirectories(RELEASE);
            Processes.output(
                    List.of("bash", "-c", "git archive \"$0\" | tar -x -C \"$1\"", COMMIT, RELEASE.toString()));
        }
        Stream.of(NOW, THEN).forEach(launcher -> Processes.output(List.of(launcher, "--version")));
    }

    private static List<String> command(String name, String options) {
        List<String> command = new ArrayList<>(
                List.of(name, "--model", WORK.resolve("timed.zip").toString()));
        command.addAll(List.of(options.split(" ", -1)));
        return command;
    }

    private static List<String> fit(Optional<Path> data, Logged log) {
        List<String> fit = command(
                "fit",
                "--outputs " + log.outputs() + " --modes " + log.modes()
                        + (log.inputs().isEmpty() ? "" : " --inputs " + log.inputs())
                        + (log.folder().startsWith("regimes") ? " --sequence recording" : ""));
        fit.add(train(data, log));
        return fit;
    }

    private static String train(Optional<Path> data, Logged log) {
        return Experiment.folder(data, log.folder()).resolve("train.csv").toString();
    }

    private static List<String> battery(String name, Optional<Path> data) throws IOException {
        List<String> command = command(name, "--inputs current_A,voltage_V --outputs soc --goal sensor");
        try (Stream<Path> files = Files.list(Experiment.folder(data, "battery"))) {
            files.filter(file -> file.getFileName().toString().startsWith("train_"))
                    .sorted()
                    .forEach(file -> command.add(file.toString()));
        }
        return command;
    }

    /** The command that fits a plant of three states, whose rows it writes first. */
    private static List<String> wide(int inputs, int outputs, int modes, int rows) {
        Recording data = new WidePlant(inputs, outputs, modes, 1).record(rows, 1);
        CsvFile.write(data, WORK.resolve("wide.csv"));
        return command(
                "fit",
                "--inputs " + String.join(",", data.columns().inputs()) + " --outputs "
                        + String.join(",", data.columns().outputs()) + " --modes " + modes + " "
                        + WORK.resolve("wide.csv"));
    }

    /** Each release segments with the model that it has just fitted. */
    private static void addMillionRows(Table table) {
        List<String> fit = wide(4, 5, 2, 1_000_000);
        List<String> segment = List.of(
                "segment",
                WORK.resolve("timed.zip").toString(),
                WORK.resolve("wide.csv").toString(),
                "--out",
                WORK.resolve("modes.csv").toString());
        double[] now = {cpu(NOW, fit), cpu(NOW, segment)};
        addRow(table, "`fit`, a million rows of 5 outputs", now[0], cpu(THEN, fit));
        addRow(table, "`segment`, the same", now[1], cpu(THEN, segment));
    }

    /** The same for a stream, in a heap that is too small to keep anything of it. */
    private static void addWatch(Table table) {
        Path rows = WORK.resolve("stream.csv");
        CsvFile.write(PaperPlants.twoMode().record(2_000_000, 2), rows);
        double[] seconds = Stream.of(NOW, THEN)
                .mapToDouble(launcher -> {
                    cpu(launcher, command("fit", "--inputs u --outputs y --states 3 datasets/two_mode_train.csv"));
                    return cpu(
                            "bash",
                            List.of(
                                    "-c",
                                    "JAVA_OPTS=-Xmx32m \"$0\" watch \"$1\" <\"$2\"",
                                    launcher,
                                    WORK.resolve("timed.zip").toString(),
                                    rows.toString()));
                })
                .toArray();
        addRow(table, "`watch`, two million rows of the paper's plant in 32 MB", seconds[0], seconds[1]);
    }

    private static Table steps() {
        Path model = WORK.resolve("timed.zip");
        cpu(THEN, command("fit", "--inputs u --outputs y datasets/two_mode_train.csv"));
        double[] now = stepTimes(Path.of(""), model);
        double[] then = stepTimes(RELEASE, model);
        return new Table("One row of a model that 0.2.0 saved", "Now", "0.2.0")
                .row("EKF step, µs", Table.number(now[0], 2), Table.number(then[0], 2))
                .row("Streaming filter, µs", Table.number(now[1], 2), Table.number(then[1], 2))
                .row("Streaming filter, bytes allocated", Table.number(now[2], 0), Table.number(then[2], 0));
    }

    private static double[] stepTimes(Path root, Path model) {
        String classes = root.resolve("target/switchid-cli.jar") + File.pathSeparator + "target/test-classes";
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Arrays.stream(
                        Processes.output(List.of(java, "-cp", classes, StepTimes.class.getName(), model.toString()))
                                .split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Table hmmlearn(Optional<Path> data) {
        Table table = new Table("CPU seconds of a whole process", "`fit --hidden none`", "hmmlearn, 5 starts", "Ratio");
        for (Logged log : LOGS) {
            List<String> fit = fit(data, log);
            fit.addAll(List.of("--hidden", "none"));
            double own = cpu(NOW, fit);
            double rival = cpu(
                    System.getProperty("python"),
                    List.of(
                            "src/benchmark/python/gaussian_hmm.py",
                            train(data, log),
                            log.inputs().isEmpty() ? log.outputs() : log.inputs() + "," + log.outputs(),
                            String.valueOf(log.modes())));
            table.row(log.folder(), Table.number(own, 1), Table.number(rival, 1), Table.number(own / rival, 1));
        }
        return table;
    }

    private static double addRow(Table table, String name, List<String> arguments) {
        return addRow(table, name, cpu(NOW, arguments), cpu(THEN, arguments));
    }

    private static double addRow(Table table, String name, double now, double then) {
        table.row(name, Table.number(now, 1), Table.number(then, 1), Table.number(then / now, 1));
        return then / now;
    }

    private static double cpu(String program, List<String> arguments) {
        return Processes.cpuSeconds(
                Stream.concat(Stream.of(program), arguments.stream()).toList());
    }
}
