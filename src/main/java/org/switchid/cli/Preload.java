package org.switchid.cli;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.switchid.io.internal.modelfile.NetworkFile;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;

/** Loads DL4J's configuration classes on a second thread, while the first parses the arguments and reads the data. */
final class Preload {
    private static final Set<String> TRAINING = Set.of("demo", "fit", "search");

    private Preload() {}

    static void forCommand(String... arguments) {
        if (arguments.length > 0
                && TRAINING.contains(arguments[0])
                && Collections.disjoint(List.of(arguments), List.of("--help", "-h"))) {
            Thread thread = new Thread(
                    () -> NetworkFile.write(new Architecture(List.of(1), Activation.TANH, true).network(1, 1)),
                    "switchid-preload");
            thread.setDaemon(true);
            // The command meets the same failure, and reports it.
            thread.setUncaughtExceptionHandler((failed, failure) -> {});
            thread.start();
        }
    }
}
