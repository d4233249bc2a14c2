package org.switchid.cli;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.NullMarked;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What scripts can depend on, one fact a line: commands, options, their values, result columns and JSON keys. To record
 * a release, run this from the project's folder with the release's runnable jar and AssertJ on the class path.
 */
@NullMarked
final class CommandLineSurface {
    private static final String SIGNALS = " --inputs u --outputs y ";
    private static final String TINY = SIGNALS + "--states 1 --hidden 2 --restarts 1 --iterations 1 --model NEW";

    private final SortedSet<String> lines = new TreeSet<>();
    /** The files that stand behind the capital words in a command. */
    private final Map<String, Path> files;

    private CommandLineSurface(Path folder) throws IOException {
        files = Map.of(
                "MODEL", Path.of("src/test/resources/released/0.1.0/labelled.zip"),
                "DATA", Files.writeString(folder.resolve("data.csv"), table(1)),
                "HUGE", Files.writeString(folder.resolve("huge.csv"), table(1e12)),
                "GZIP", gzip(folder.resolve("data.csv.gz")),
                "XLSX", workbook(folder.resolve("data.xlsx")),
                "NEW", folder.resolve("new.zip"),
                "CSV", folder.resolve("result.csv"));
    }

    /** Writes the lines to the file that the argument names. */
    public static void main(String[] arguments) throws IOException {
        Files.write(Path.of(arguments[0]), of(Files.createTempDirectory("switchid-")));
    }

    static SortedSet<String> of(Path scratch) throws IOException {
        CommandLineSurface surface = new CommandLineSurface(scratch);
        surface.addCommand("switchid", Main.commandLine().getCommandSpec());
        surface.addResults();
        return surface.lines;
    }

    private void addCommand(String name, CommandSpec command) {
        lines.add("command " + name);
        command.options().forEach(option -> addOption(name, command, option));
        command.subcommands().forEach((word, line) -> addCommand(word, line.getCommandSpec()));
    }

    private void addOption(String command, CommandSpec spec, OptionSpec option) {
        String form = option.arity().min() == 0 ? "" : option.isMultiValue() ? " VALUE..." : " VALUE";
        for (String name : option.names()) {
            lines.add("option " + command + " " + name + form);
            if (option.negatable()) {
                lines.add("option " + command + " "
                        + spec.negatableOptionTransformer().makeNegative(name, spec));
            }
            if (option.completionCandidates() != null) {
                option.completionCandidates()
                        .forEach(value ->
                                lines.add("value " + command + " " + name + " " + value.toLowerCase(Locale.ROOT)));
            }
        }
    }

    private void addResults() throws IOException {
        for (String command : List.of("segment", "predict", "simulate")) {
            for (String options : List.of("", " --interval 0.9", " --sequence run", " --interval 0.9 --sequence run")) {
                addColumns(command + " MODEL DATA --out CSV" + options);
            }
        }
        addColumns("segment MODEL DATA --out CSV --time t --resample 1");
        addColumns("predict MODEL DATA --out CSV --horizon 2");
        addColumns("simulate MODEL DATA --out CSV --mode-column state --warmup 2");
        addColumns("inspect DATA --out CSV");
        addColumns("inspect DATA --out CSV --columns y,u");
        addColumns("inspect DATA --out CSV --time t --resample 1");
        addColumns("inspect DATA --out CSV --time t --resample 1 --sequence run --columns u,y");

        addColumns("predict MODEL DATA --out CSV --novelty --keep t");
        addColumns("segment MODEL DATA --out CSV --novelty");
        addColumns("segment MODEL DATA --segments CSV");
        addColumns("segment MODEL DATA --segments CSV --time t --sequence run");
        addColumns("simulate MODEL DATA --out CSV --keep t");
        addColumns("forecast MODEL DATA --steps 2 --future DATA --out CSV --interval 0.9");

        addKeys("describe MODEL");
        addKeys("inspect DATA --time t");
        addKeys("inspect GZIP");
        addKeys("inspect XLSX");
        addKeys("evaluate MODEL DATA --mode-column state");
        addKeys("evaluate MODEL HUGE --mode-column state");
        addKeys("fit DATA --mode-column state" + TINY);
        addKeys("fit DATA --goal simulation --modes 1 --no-polish" + TINY);
        addKeys("search DATA --modes 1..2 --trials 2 --leaderboard CSV" + TINY);
        addHeader("search --leaderboard CSV");
    }

    private Cli run(String command) {
        return Cli.ok(Arrays.stream(command.split(" ", -1))
                .map(word -> files.containsKey(word) ? files.get(word).toString() : word)
                .toArray());
    }

    private void addColumns(String command) throws IOException {
        run(command);
        addHeader(command);
    }

    private void addHeader(String command) throws IOException {
        lines.add("columns " + command + ": "
                + Files.readAllLines(files.get("CSV")).get(0));
        Files.delete(files.get("CSV"));
    }

    private void addKeys(String command) {
        addKeys(
                "json " + command.substring(0, command.indexOf(' ')) + " ",
                run(command + " --json").json());
    }

    private void addKeys(String path, JsonElement element) {
        if (element.isJsonObject()) {
            element.getAsJsonObject().asMap().forEach((key, value) -> {
                lines.add(path + "." + key);
                addKeys(path + "." + key, value);
            });
        } else if (element.isJsonArray()) {
            element.getAsJsonArray().forEach(item -> addKeys(path + "[]", item));
        }
    }

    /** Two runs of a first-order plant whose gain switches. */
    private static String table(double inputScale) {
        List<String> rows = new ArrayList<>(List.of("t,u,y,state,run"));
        double y = 0;
        for (int row = 0; row < 160; row++) {
            boolean on = row / 20 % 2 == 1;
            double u = Math.sin(row * (double) row);
            rows.add(0.5 * row + "," + inputScale * u + "," + y + "," + (on ? "on" : "off") + "," + row / 80);
            y = 0.5 * y + (on ? u : -u);
        }
        return String.join("\n", rows);
    }

    private static Path gzip(Path file) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(table(1).getBytes(StandardCharsets.UTF_8));
        }
        return file;
    }

    private static Path workbook(Path file) throws IOException {
        Map<String, String> parts = Map.of(
                "xl/workbook.xml", "<sheets xmlns:r='r'><sheet name='Data' r:id='a'/></sheets>",
                "xl/_rels/workbook.xml.rels", "<Relationship Id='a' Type='/worksheet' Target='a.xml'/>",
                "xl/a.xml", "<sheetData>" + "<row><c><v>1</v></c><c><v>2</v></c></row>".repeat(3) + "</sheetData>");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }
}
