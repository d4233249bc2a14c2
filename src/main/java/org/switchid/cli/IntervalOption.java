package org.switchid.cli;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The bounds beside each output of a result. */
@Command
final class IntervalOption {

    @Option(
            names = "--interval",
            paramLabel = "P",
            description = "Add the bounds that hold each output with this probability, such as 0.95.")
    private @Nullable Double interval;

    OptionalDouble interval() {
        return interval == null ? OptionalDouble.empty() : OptionalDouble.of(interval);
    }

    void check(boolean written) {
        Checks.require(
                interval == null || (interval > 0 && interval < 1),
                "--interval must lie between 0 and 1, but is %s",
                interval);
        Checks.require(interval == null || written, "--interval adds columns to the file of --out: give --out");
    }
}
