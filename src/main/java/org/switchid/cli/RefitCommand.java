package org.switchid.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.model.SwitchingModel;
import org.switchid.report.internal.Refit;
import org.switchid.report.internal.explorer.Traces;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The command that a report shows for fitting again with its labels, quoted for a POSIX shell. */
@Command
final class RefitCommand {
    /** The download holds the known labels too, the modes may have to change, a trial log is of the old labels, and a fit with labels would delete the alternatives. */
    private static final Set<String> REPLACED =
            Set.of("--labels", "--mode-column", "--modes", "--from", "--log", "--alternatives");

    private static final String WHERE = "Put the file in the folder in which you ran switchid, and run this there.";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    /** The running fit or search, which gave this model, once more. */
    Refit same(SwitchingModel model) {
        ParseResult parsed = spec.commandLine().getParseResult();
        List<String> files = parsed.matchedPositionalsSet().stream()
                .flatMap(one -> one.originalStringValues().stream())
                .toList();
        List<String> options = options(option -> !REPLACED.contains(option.longestName()));
        OptionSpec from = parsed.matchedOption("--from");
        if (from != null) {
            int count = model.modes().size();
            Refit.Origin origin = new Refit.Origin(
                    " " + quoted(option("--from", from.originalStringValues().get(0))),
                    Traces.names(model.modeNames(), count));
            return refit(spec.name(), files, options, String.valueOf(count), count, WHERE, origin);
        }
        OptionSpec modes = parsed.matchedOption("--modes");
        String range = modes == null ? "" : modes.originalStringValues().get(0);
        int most = NumberUtils.toInt(range.substring(range.lastIndexOf('.') + 1).strip());
        return refit(spec.name(), files, options, range, most, WHERE, null);
    }

    /** A new fit with this model's columns, goal and number of modes, to files that are read as the running command reads them. */
    Refit anew(SwitchingModel model, Path modelFile, List<Path> files) {
        CommandSpec reading = CommandSpec.forAnnotatedObject(new ReadOptions());
        List<String> options = options(option -> reading.findOption(option.longestName()) != null);
        if (!model.columns().inputs().isEmpty()) {
            options.addAll(option("--inputs", ColumnList.join(model.columns().inputs())));
        }
        options.addAll(option("--outputs", ColumnList.join(model.columns().outputs())));
        Goal goal = TrainingSettings.of(model).build().goal();
        if (goal != Goal.PREDICTION) {
            options.addAll(option("--goal", goal.name().toLowerCase(Locale.ROOT)));
        }
        String stem = FilenameUtils.removeExtension(modelFile.toString()) + "-refit";
        options.addAll(option("--model", stem + ".zip"));
        options.addAll(option("--report", stem + ".html"));
        int modes = model.modes().size();
        return refit(
                "fit",
                files.stream().map(Path::toString).toList(),
                options,
                String.valueOf(modes),
                modes,
                WHERE + " It fits a new model to the data shown here; add any other options of your first fit.",
                null);
    }

    private List<String> options(Predicate<OptionSpec> wanted) {
        List<String> words = new ArrayList<>();
        ParseResult parsed = spec.commandLine().getParseResult();
        for (OptionSpec option :
                parsed.matchedOptionsSet().stream().filter(wanted).toList()) {
            String name = option.longestName();
            if (option.arity().max() == 0) {
                boolean negated = option.negatable() && Boolean.FALSE.equals(option.getValue());
                words.add(negated ? "--no-" + name.substring(2) : name);
            } else {
                option.originalStringValues().forEach(value -> words.addAll(option(name, value)));
            }
        }
        return words;
    }

    /** A value that begins with a dash could pass for an option. */
    private static List<String> option(String name, String value) {
        return value.startsWith("-") ? List.of(name + "=" + value) : List.of(name, value);
    }

    private static Refit refit(
            String command,
            List<String> files,
            List<String> options,
            String modes,
            int most,
            String note,
            Refit.@Nullable Origin origin) {
        List<String> words = new ArrayList<>(launcher());
        words.add(command);
        files.forEach(file -> words.add(file.matches("(?s)-.+") ? "./" + file : file));
        words.addAll(options);
        words.addAll(option("--labels", Refit.FILE));
        return new Refit(
                true, quoted(words), modes.isEmpty() ? "" : " " + quoted(option("--modes", modes)), most, note, origin);
    }

    /** How this process was started: by bin/switchid, which says so, or as the jar alone. */
    private static List<String> launcher() {
        String script = System.getProperty("switchid.launcher");
        String classPath = System.getProperty("java.class.path", "");
        if (script == null && classPath.endsWith(".jar") && !classPath.contains(File.pathSeparator)) {
            return List.of("java", "-jar", classPath);
        }
        return List.of(script == null ? "switchid" : script);
    }

    static String quoted(List<String> words) {
        return words.stream()
                .map(word ->
                        word.matches("[\\w./,:+@%-][\\w./,:+@%=-]*") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
