package org.switchid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** Finds the measured data, which are no part of the project. */
public final class MeasuredData {
    private MeasuredData() {}

    /** A data set's folder. Skips the calling test if no data were given, and fails it if they lack this set. */
    public static Path folder(String name) {
        String root = System.getProperty("switchid.data", "");
        assumeFalse(
                root.isBlank(),
                "needs the measured data '" + name + "': give their folder with -Dswitchid.data=FOLDER");
        Path folder = Path.of(root, name);
        assertThat(folder).as("the measured data under switchid.data").isDirectory();
        return folder;
    }
}
