package org.switchid.cli;

import java.nio.file.Path;
import org.switchid.evaluation.Description;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Says what a saved model's modes are. */
@Command(name = "describe", description = "Say what each mode is: its share, levels, noise, gains and time constants.")
final class DescribeCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
    private Path modelFile;

    @Mixin
    private JsonOption json;

    @Mixin
    private Console console;

    @Override
    public void run() {
        SwitchingModel model = ModelFile.load(modelFile);
        if (json.isWanted()) {
            console.printJson(DescriptionJson.whole(model));
        } else {
            console.print("%s", Description.of(model));
        }
    }
}
