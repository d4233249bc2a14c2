package org.switchid.cli;

import java.nio.file.Path;
import org.switchid.data.internal.Checks;
import org.switchid.export.Export;
import org.switchid.io.ModelFile;
import org.switchid.io.internal.file.AtomicFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a saved model's filter as code. */
@Command(
        name = "export",
        description = "Write the model's filter as C, as Python or as an FMU, or one step of it as a SameDiff graph.")
final class ExportCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
    private Path modelFile;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "c|python|fmu|samediff",
            description = "What to write: model.h, model.c and main.c; model.py; model.fmu; or model.fb.")
    private Export.Target target;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder to write into, which is made if it is missing.")
    private Path folder;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Checks.require(!AtomicFile.isStandardOutput(folder), "--out needs a folder, since an export writes files");
        Export.Result result = Export.write(ModelFile.load(modelFile), target, folder);
        result.notes().forEach(console::warn);
        result.files().forEach(file -> console.note("Wrote " + file));
    }
}
