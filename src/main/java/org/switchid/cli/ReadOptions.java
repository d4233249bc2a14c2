package org.switchid.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.io.RecordingReader;
import picocli.CommandLine.Command;

/** How data files are read, for every command that reads them. */
@Command
final class ReadOptions {
    /** Reads the files with this reader and these options, and prints what the user should know of them. */
    Dataset read(RecordingReader reader, @Nullable String modeColumn, List<Path> files, Console console) {
        RecordingReader chosen = modeColumn == null ? reader : reader.modes(modeColumn);
        return new Dataset(files.stream().map(chosen::read).toList());
    }
}
