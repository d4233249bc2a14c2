package org.switchid.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;

/** Saves a running fit's best model, no more often than an interval. */
final class CheckpointFile {
    private final Path file;
    private final double seconds;
    private @Nullable SwitchingModel unsaved;
    private long saved;
    private boolean first = true;

    CheckpointFile(Path file, double seconds) {
        this.file = file;
        this.seconds = Checks.notNegative("--checkpoint-every", seconds);
    }

    void offer(SwitchingModel model) {
        unsaved = model;
        saveIfDue();
    }

    void saveIfDue() {
        if (unsaved != null && (first || (System.nanoTime() - saved) / 1e9 >= seconds)) {
            ModelFile.save(unsaved, file);
            unsaved = null;
            first = false;
            saved = System.nanoTime();
        }
    }
}
