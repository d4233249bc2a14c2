package org.switchid.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.switchid.data.internal.Checks;

/** Runs whole commands. */
public final class Processes {
    private Processes() {}

    /** The processor time of a command, with that of its threads and children. */
    static double cpuSeconds(List<String> command) {
        List<String> timed = new ArrayList<>(
                List.of("bash", "-c", "TIMEFORMAT='%U %S'; { time \"$@\" >/dev/null 2>&1; } 2>&1", "timed"));
        timed.addAll(command);
        String[] parts = output(timed).replace(',', '.').split(" ", -1);
        return Double.parseDouble(parts[0]) + Double.parseDouble(parts[1]);
    }

    /** What a command prints, which must succeed. */
    public static String output(List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            Checks.require(process.waitFor() == 0, "this failed: %s", String.join(" ", command));
            return text.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
