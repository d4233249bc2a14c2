package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.training.ModesBy;
import org.switchid.training.TrainingSettings;

/** Modes found with no, few and all labels, against the data sets' own. {@code -Donly} chooses the data sets. */
final class MeasuredModes implements Experiment {
    /** What a user who knows the machine, but has labelled no row, could say. */
    private record Hint(String text, UnaryOperator<TrainingSettings.Builder> settings) {}

    private static final Map<String, Hint> HINTS = Map.of(
            "valve",
                    new Hint(
                            "`--modes-by dynamics --dwell 150`",
                            settings -> settings.modesBy(ModesBy.DYNAMICS).dwell(150)),
            "bees", new Hint("`--dwell 10`", settings -> settings.dwell(10)),
            "gears", new Hint("`--modes-by level`", settings -> settings.modesBy(ModesBy.LEVEL)),
            "hydraulic", new Hint("none", settings -> settings));

    private static final int SEEDS = Integer.getInteger("seeds", 3);

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        List<String> chosen =
                Selection.among(Stream.of(LabelledData.REGIMES, List.of("occupancy", "mocap6"), LabelledData.CASES)
                        .flatMap(List::stream)
                        .toList());
        out.printf(
                "Default settings with the true number of modes. Test rows right under the best renaming."
                        + " Median (worst) over %d seeds.%n%n",
                SEEDS);
        List<String> regimes =
                LabelledData.REGIMES.stream().filter(chosen::contains).toList();
        if (!regimes.isEmpty()) {
            regimes(data, regimes).print(out);
        }
        if (chosen.contains("occupancy")) {
            occupancy(LabelledData.occupancy(data)).print(out);
        }
        if (chosen.contains("mocap6")) {
            mocap6(LabelledData.mocap6(data)).print(out);
        }
        List<String> cases =
                LabelledData.CASES.stream().filter(chosen::contains).toList();
        if (!cases.isEmpty()) {
            hardCases(data, cases).print(out);
        }
    }

    private static Table regimes(Optional<Path> data, List<String> names) {
        Table table = new Table("Regimes", "No labels, %", "Hints, %", "Few labels, %", "All labels, %", "The hints");
        List<List<Summary>> rows = new ArrayList<>();
        for (String name : names) {
            LabelledData set = LabelledData.regime(data, name);
            Hint hint = HINTS.get(name);
            List<Summary> row = List.of(
                    right(set, fits(set, set.unlabelled())),
                    right(set, SeededFit.overSeeds(SEEDS, hint.settings().apply(defaults(set)), set.unlabelled())),
                    right(set, fits(set, LabelledData.regimeWithFewLabels(data, name))),
                    right(set, fits(set, set.train())));
            rows.add(row);
            table.row(cells(name, row.stream().map(summary -> summary.cell(100, 1)), hint.text()));
        }
        if (names.equals(LabelledData.REGIMES)) {
            Stream<String> means = IntStream.range(0, rows.get(0).size())
                    .mapToDouble(column -> rows.stream()
                            .mapToDouble(row -> row.get(column).median())
                            .average()
                            .orElseThrow())
                    .mapToObj(mean -> Table.number(mean, 1));
            table.row(cells("Mean of the medians", means, ""));
        }
        return table;
    }

    private static String[] cells(String first, Stream<String> middle, String last) {
        return Stream.concat(Stream.of(first), Stream.concat(middle, Stream.of(last)))
                .toArray(String[]::new);
    }

    private static Table occupancy(LabelledData set) {
        Table table = new Table(
                "occupancy, both test files",
                "Modes right, %",
                "Worst output's one-step RMSE over the last value's",
                "Longest fit, CPU s");
        addOccupancyRow(table, "No labels", set, set.unlabelled());
        addOccupancyRow(table, "Three labelled stretches of each mode", set, set.withThreeStretches());
        return table;
    }

    private static void addOccupancyRow(Table table, String name, LabelledData set, Dataset train) {
        List<SeededFit> fits = fits(set, train);
        table.row(
                name,
                right(set, fits).cell(100, 1),
                Summary.of(fits, fit -> worstErrorRatio(fit, set.tests())).cell(0, 2),
                SeededFit.longest(fits));
    }

    /** Each recording's first row is left out, for it has no last value. */
    private static double worstErrorRatio(SeededFit fit, List<Recording> tests) {
        List<Scores.Output> outputs = Scores.of(
                        tests.stream().map(fit.inference()::predict).toList(), tests, 1)
                .outputs();
        return IntStream.range(0, outputs.size())
                .mapToDouble(output -> outputs.get(output).rmse() / lastValueRmse(tests, output))
                .max()
                .orElseThrow();
    }

    private static double lastValueRmse(List<Recording> tests, int output) {
        return Math.sqrt(tests.stream()
                .flatMapToDouble(test -> IntStream.range(1, test.rows())
                        .mapToDouble(t -> test.output(t, output) - test.output(t - 1, output)))
                .map(change -> change * change)
                .average()
                .orElseThrow());
    }

    private static Table mocap6(LabelledData set) {
        List<SeededFit> fits = fits(set, set.unlabelled());
        return new Table("mocap6, the six sequences that it was fitted to", "Modes right, %", "Longest fit, CPU s")
                .row("No labels", right(set, fits).cell(100, 1), SeededFit.longest(fits));
    }

    private static Table hardCases(Optional<Path> data, List<String> names) {
        Table table = new Table(
                "Ordinary signals, no labels",
                "Modes right, %",
                "Decoded switches",
                "True switches",
                "Longest fit, CPU s");
        for (String name : names) {
            LabelledData set = LabelledData.hardCase(data, name);
            List<SeededFit> fits = fits(set, set.unlabelled());
            List<ModeScore> scores =
                    fits.stream().map(fit -> ModeScore.of(fit, set.tests())).toList();
            int trueSwitches = scores.get(0).trueSwitches();
            table.row(
                    name,
                    Summary.of(scores, ModeScore::right).cell(100, 1),
                    Summary.of(scores, ModeScore::switches).cell(trueSwitches, 0),
                    String.valueOf(trueSwitches),
                    SeededFit.longest(fits));
        }
        return table;
    }

    private static TrainingSettings.Builder defaults(LabelledData set) {
        return TrainingSettings.builder().modes(set.modes());
    }

    private static List<SeededFit> fits(LabelledData set, Dataset train) {
        return SeededFit.overSeeds(SEEDS, defaults(set), train);
    }

    private static Summary right(LabelledData set, List<SeededFit> fits) {
        return Summary.of(fits, fit -> ModeScore.of(fit, set.tests()).right());
    }
}
