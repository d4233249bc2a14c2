package org.switchid.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The choice of JSON over text, for every command that prints a result. */
@Command
final class JsonOption {
    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean wanted;

    boolean isWanted() {
        return wanted;
    }
}
