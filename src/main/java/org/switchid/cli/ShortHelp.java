package org.switchid.cli;

import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParseResult;

/** Help that fits a screen: a command's {@code --help} lists the options that most people need, and {@code --help-all} the others too. */
final class ShortHelp {

    private static final String ALL = "--help-all";

    /** A command with no more options than this shows them all. */
    private static final int FEW = 9;

    private static final Set<String> USUAL = Set.of(
            "--inputs",
            "--outputs",
            "--model",
            "--modes",
            "--time",
            "--goal",
            "--report",
            "--out",
            "--segments",
            "--events",
            "--summary",
            "--interval",
            "--steps",
            "--future",
            "--warmup",
            "--horizon",
            "--columns",
            "--state",
            "--keep",
            "--budget",
            "--json",
            "--samples");

    private ShortHelp() {}

    /** Gives a command the second option, and unless the arguments hold that, hides what few need. */
    static void addTo(CommandSpec command, List<String> arguments) {
        List<OptionSpec> rare = command.options().stream()
                .filter(option -> !USUAL.contains(option.longestName())
                        && !option.required()
                        && !option.usageHelp()
                        && !option.hidden())
                .toList();
        if (command.options().size() <= FEW) {
            return;
        }
        command.addOption(OptionSpec.builder(ALL)
                .help(true)
                .description("Show all " + command.options().size() + " options.")
                .build());
        if (!arguments.contains(ALL)) {
            command.usageMessage()
                    .sectionMap()
                    .put(
                            UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                            help -> help.optionListExcludingGroups(command.options().stream()
                                    .filter(option -> !rare.contains(option) && !option.hidden())
                                    .toList()));
        }
    }

    /** Prints the long help, if it was asked for. */
    static boolean printsAll(ParseResult parsed) {
        ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        if (command.hasMatchedOption(ALL)) {
            CommandLine line = command.commandSpec().commandLine();
            line.usage(line.getOut());
        }
        return command.hasMatchedOption(ALL);
    }
}
