package org.switchid;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Starts another JVM on this one's class path. */
public final class Jvm {
    private Jvm() {}

    /** The command that runs a main class. */
    public static ProcessBuilder builder(Class<?> main, String... arguments) {
        return builder(System.getProperty("java.class.path"), main, arguments);
    }

    /** Runs a main class, and discards what it prints. */
    public static Process start(Class<?> main, String... arguments) {
        return start(builder(main, arguments));
    }

    /** The same without the jars whose file names match. */
    public static Process startWithout(Pattern jars, Class<?> main, String... arguments) {
        String classPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> !jars.matcher(new File(entry).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
        return start(builder(classPath, main, arguments));
    }

    private static ProcessBuilder builder(String classPath, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", classPath, main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    private static Process start(ProcessBuilder command) {
        try {
            return command.redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
