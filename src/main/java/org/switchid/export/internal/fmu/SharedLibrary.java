package org.switchid.export.internal.fmu;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Builds a unit's binary for the platform that Java runs on. */
final class SharedLibrary {
    private static final String SYSTEM = System.getProperty("os.name", "");
    private static final boolean WINDOWS = SYSTEM.startsWith("Windows");
    private static final int MOST_MINUTES = 5;

    /** Hidden symbols let the units of different models share a process, and unfused products round as Java's do. */
    private static final List<String> OPTIONS = List.of(
            "-std=c99",
            "-O2",
            "-shared",
            "-fPIC",
            "-fvisibility=hidden",
            "-ffp-contract=off",
            "-DFMI2_OVERRIDE_FUNCTION_PREFIX");

    private SharedLibrary() {}

    /** The first C compiler on the PATH. */
    static Optional<Path> findCompiler() {
        String[] folders = Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1);
        return Stream.of("cc", "gcc", "clang")
                .flatMap(name -> Arrays.stream(folders).map(folder -> new File(folder, WINDOWS ? name + ".exe" : name)))
                .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    /** Where the binary lies in the unit. */
    static String entry() {
        return entry(SYSTEM, System.getProperty("os.arch", ""));
    }

    /** The names of FMI 2.0, such as darwin64, stand for Intel's processors. Others get the names of FMI 3.0. */
    static String entry(String system, String processor) {
        boolean windows = system.startsWith("Windows");
        boolean mac = system.startsWith("Mac");
        String platform = processor.equals("aarch64")
                ? "aarch64-" + (windows ? "windows" : mac ? "darwin" : "linux")
                : (windows ? "win" : mac ? "darwin" : "linux") + (processor.contains("64") ? "64" : "32");
        return "binaries/" + platform + "/" + ModelDescription.IDENTIFIER + (windows ? ".dll" : mac ? ".dylib" : ".so");
    }

    /** Compiles the units among these sources, in a temporary folder. */
    static byte[] build(Path compiler, Map<String, String> sources, List<String> units) throws IOException {
        Path folder = Files.createTempDirectory("switchid-fmu");
        try {
            for (Map.Entry<String, String> source : sources.entrySet()) {
                Files.writeString(folder.resolve(source.getKey()), source.getValue());
            }
            String binary = entry().substring(entry().lastIndexOf('/') + 1);
            List<String> command = new ArrayList<>(List.of(compiler.toString(), "-o", binary));
            command.addAll(OPTIONS);
            command.addAll(units);
            command.add("-lm");
            run(command, folder);
            return Files.readAllBytes(folder.resolve(binary));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static void run(List<String> command, Path folder) throws IOException {
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
                throw new IOException("it took more than " + MOST_MINUTES + " minutes");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("it was interrupted", e);
        } finally {
            process.destroyForcibly();
        }
        if (process.exitValue() != 0) {
            String said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            throw new IOException(said.lines()
                    .filter(line -> line.contains("error"))
                    .findFirst()
                    .orElse("exit code " + process.exitValue()));
        }
    }
}
