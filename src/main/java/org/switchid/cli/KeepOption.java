package org.switchid.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The columns of the data that a result repeats. */
@Command
final class KeepOption {
    @Option(
            names = "--keep",
            paramLabel = "A,B",
            description = "Copy these columns of the data, such as its time stamps, into the result.")
    private List<String> names = new ArrayList<>();

    List<String> names() {
        return ColumnList.split(names);
    }
}
