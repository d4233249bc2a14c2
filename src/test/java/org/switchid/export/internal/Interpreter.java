package org.switchid.export.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Finds and runs Python. */
public final class Interpreter {
    private Interpreter() {}

    /** The first of these programs that has the module. Without one, the test is skipped. */
    public static String having(String module, String... programs) throws InterruptedException {
        String probe = "import importlib.util as u, sys; sys.exit(u.find_spec(sys.argv[1]) is None)";
        for (String program : programs) {
            if (succeeds(program, "-c", probe, module)) {
                return program;
            }
        }
        return abort("needs " + String.join(" or ", programs) + " with " + module + "; see .ci/run");
    }

    private static boolean succeeds(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command).start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Runs a script from a test's resources in a folder, and requires that it succeeds. */
    public static void run(String python, Class<?> test, String script, Path folder, String... arguments)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve(script), Templates.read(test, script));
        List<String> command = new ArrayList<>(List.of(python, "-B", script));
        command.addAll(List.of(arguments));
        Path log = folder.resolve(script + ".log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("it ends").isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }
}
