package org.switchid.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.switchid.SwitchId;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Option;
import org.switchid.inference.DivergenceException;
import org.switchid.training.TrainingException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. Exit codes: 0 for success, 2 for bad arguments or input, 1 for anything else. */
@Command(
        name = "switchid",
        description = "Learns switching nonlinear state-space models from input/output recordings.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true,
        versionProvider = Main.Versions.class)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            InspectCommand.class,
            FitCommand.class,
            DescribeCommand.class,
            SegmentCommand.class,
            PredictCommand.class,
            ForecastCommand.class,
            SimulateCommand.class,
            EvaluateCommand.class,
            SearchCommand.class,
            WatchCommand.class,
            ExportCommand.class,
            CommandLine.HelpCommand.class);

    private Main() {}

    /** Runs one command and exits. */
    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        // Standard output is for results alone, whatever a library prints.
        System.setOut(System.err);
        System.setProperty("java.awt.headless", "true");
        if (ClassLoader.getSystemResource("META-INF/services/org.apache.logging.log4j.spi.Provider") == null) {
            // POI logs through Log4j, which complains if it has to fall back on this by itself.
            System.setProperty(
                    "log4j2.loggerContextFactory", "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
        }
        Preload.forCommand(arguments);
        System.exit(run(out, err, arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = commandLine(arguments)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((failure, given) -> refuse(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> fail(failure, err));
        try {
            if (arguments.length == 0) {
                line.usage(err);
                return 2;
            }
            return Option.asFlags(() -> line.execute(arguments));
        } catch (OutOfMemoryError e) {
            err.println("switchid: out of memory: give Java more with JAVA_OPTS=-Xmx8g, or use a smaller model");
            return 1;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** With only the command that the arguments name, since reading all commands' options would take longer than many runs. */
    static CommandLine commandLine(String... arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command != CommandLine.HelpCommand.class
                        && arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        CommandLine line = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        line.getSubcommands()
                .values()
                .forEach(command -> ShortHelp.addTo(command.getCommandSpec(), List.of(arguments)));
        line.setExecutionStrategy(
                parsed -> ShortHelp.printsAll(parsed) ? 0 : new CommandLine.RunLast().execute(parsed));
        return line.setUsageHelpWidth(100).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static int refuse(ParameterException failure, PrintWriter err) {
        err.println("switchid: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private static int fail(Exception failure, PrintWriter err) {
        boolean foreseen = failure instanceof BadInputException
                || failure instanceof DivergenceException
                || failure instanceof TrainingException
                || failure instanceof CancellationException
                || failure instanceof UncheckedIOException;
        if (foreseen) {
            err.println("switchid: " + failure.getMessage());
        } else {
            failure.printStackTrace(err);
        }
        return failure instanceof BadInputException ? 2 : 1;
    }

    static final class Versions implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"switchid " + SwitchId.version()};
        }
    }
}
