package org.switchid.benchmark.scoreboard;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.switchid.benchmark.Experiment;
import org.switchid.benchmark.Processes;
import org.switchid.benchmark.SeededFit;
import org.switchid.benchmark.scoreboard.Problem.Effort;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.Inference;
import org.switchid.model.SwitchingModel;

/**
 * Fits every problem of one half, and prints a row for each group beside release 0.2.0's recorded figures.
 *
 * <ul>
 *   <li>{@code -Dhalf=check} runs the check half, whose members are never shown.
 *   <li>{@code -Dquick} fits with one seed, and leaves out the long fits.
 *   <li>{@code -Donly=REGEX} chooses problems by name, and {@code -Dmembers} adds a row for each.
 *   <li>{@code -Dcandidates} prints the table of each fit of the tuning half, and {@code -Dseeds=N} takes the place of 3 seeds.
 *   <li>{@code -Drelease=JAR} measures that runnable jar too, in place of the recorded figures.
 *   <li>{@code -Dresults=FILE} names the file that gets a line for each figure of each fit.
 * </ul>
 */
public final class Scoreboard implements Experiment {
    private static final int SEEDS = Integer.getInteger("seeds", 3);
    private static final Path RECORDED = Path.of("src/benchmark/scoreboard");

    private final Half half = Half.chosen();
    private final String halfName = half.name().toLowerCase(Locale.ROOT);
    private final boolean quick = System.getProperty("quick") != null;
    private final String only = System.getProperty("only", ".*");

    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Path root = Experiment.folder(data, "cases").getParent();
        Path results = Path.of(System.getProperty("results", "target/scoreboard-" + halfName + ".tsv"));
        Files.writeString(results, "");
        for (Problem problem : half.problems(root)) {
            for (int seed = 1; problem.name().matches(only) && seed <= seeds(problem.effort()); seed++) {
                for (Outcome outcome : fit(problem, seed)) {
                    Files.writeString(results, outcome.line(), StandardOpenOption.APPEND);
                }
            }
        }
        Comparison comparison = new Comparison(Outcome.read(results), release(root));
        comparison.groups().print(out);
        if (System.getProperty("members") != null && half == Half.TUNING) {
            comparison.members().print(out);
        }
    }

    private int seeds(Effort effort) {
        return switch (effort) {
            case ONCE -> 1;
            case ONCE_LONG -> quick ? 0 : 1;
            case SEEDS -> quick ? 1 : SEEDS;
            case LONG -> quick ? 0 : SEEDS;
        };
    }

    private List<Outcome> fit(Problem problem, int seed) {
        Problem.Task task = problem.task().get();
        long first = task.settings().build().seed();
        SeededFit fit = SeededFit.of(task.settings().seed(first + seed - 1).build(), task.train());
        SwitchingModel model = fit.fit().model();
        if (System.getProperty("candidates") != null && half == Half.TUNING) {
            System.err.println(problem.name() + " " + seed);
            fit.fit().candidates().forEach(candidate -> System.err.println(" " + candidate));
        }
        String sizes = model.states() + " states, hidden "
                + model.provenance().orElseThrow().settings().get("hidden")
                + (fit.fit().oneModeDoesAsWell() ? ", one mode" : "");
        return task.figures().stream()
                .map(figure -> new Outcome(
                        figure.group(),
                        problem.name(),
                        seed,
                        value(figure, model),
                        figure.baseline(),
                        fit.cpuSeconds(),
                        sizes))
                .toList();
    }

    private static double value(Problem.Figure figure, SwitchingModel model) {
        try {
            return figure.value().applyAsDouble(Inference.of(model));
        } catch (DivergenceException e) {
            return Double.NaN;
        }
    }

    /** A release's jar comes first on the class path of a second JVM, which runs this same class. */
    private List<Outcome> release(Path data) throws IOException {
        String jar = System.getProperty("release");
        if (jar == null) {
            Path recorded = RECORDED.resolve("0.2.0-" + halfName + ".tsv");
            return Files.exists(recorded) ? Outcome.read(recorded) : List.of();
        }
        Path results = Path.of("target/scoreboard-release-" + halfName + ".tsv");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !option.startsWith("-Drelease=") && !option.startsWith("-Dresults="))
                .forEach(command::add);
        command.addAll(List.of(
                "-Dresults=" + results,
                "-cp",
                jar + File.pathSeparator + System.getProperty("java.class.path"),
                "org.switchid.benchmark.Benchmarks",
                "--data",
                data.toString(),
                "scoreboard"));
        Processes.output(command);
        return Outcome.read(results);
    }
}
