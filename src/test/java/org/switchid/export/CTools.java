package org.switchid.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.switchid.export.internal.Templates;

/**
 * Runs compilers, and what they build, in the folder of an export.
 *
 * @param folder holds the exported files
 */
public record CTools(Path folder) {
    /** The flags under which exported code must raise no warning. */
    public static final String STRICT = "-std=c99 -Wall -Wextra -Werror -pedantic -Wshadow -Wdouble-promotion";

    /** The flags that end a program at any undefined behaviour. */
    public static final String SANITIZED = "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all";

    private static final String CORTEX_M4 = "-mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16";

    /**
     * A finished program.
     *
     * @param exit its code
     * @param out its standard output
     * @param err its standard error
     */
    public record Run(int exit, String out, String err) {}

    /**
     * What a firmware needs, in bytes.
     *
     * @param flash code and constants, with those of the C library
     * @param data the filter's struct and the library's variables
     * @param stack the frames of all of the filter's functions together, which no chain of calls can exceed
     */
    public record Footprint(int flash, int data, int stack) {}

    /** Skips the test if the tool is missing, and says so. */
    public static void require(String tool) {
        boolean found = Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(place -> new File(place, tool).canExecute());
        if (!found) {
            System.err.println("Skipping a test of the exported C: " + tool + " is not installed");
        }
        assumeTrue(found, tool + " is not installed");
    }

    /** Copies a C file of the tests into the folder. */
    public CTools with(String resource) throws IOException {
        Files.writeString(folder.resolve(resource), Templates.read(CTools.class, resource));
        return this;
    }

    /** Builds the program from the model and one more file. */
    public CTools build(String file, String flags) throws IOException {
        tool("gcc " + STRICT + " " + flags + " model.c " + file + " -lm -o program");
        return this;
    }

    /** Runs the program that was built last. */
    public Run run(String input, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(folder.resolve("program").toString()));
        command.addAll(List.of(arguments));
        return execute(command, input);
    }

    /** Links all of the model's functions in float for a Cortex-M4, and measures the result. */
    public Footprint firmware() throws IOException {
        with("firmware.c");
        String compiler = "arm-none-eabi-gcc " + STRICT + " " + CORTEX_M4 + " -DMODEL_FLOAT -Os ";
        tool(compiler + "-fstack-usage -c model.c");
        tool(compiler + "--specs=nano.specs -nostartfiles -Wl,--gc-sections,-e,main model.o firmware.c -lm -o m4.elf");
        int[] sizes = Stream.of(tool("arm-none-eabi-size m4.elf")
                        .lines()
                        .toList()
                        .get(1)
                        .strip()
                        .split("\\s+", -1))
                .limit(3)
                .mapToInt(Integer::parseInt)
                .toArray();
        int stack = Files.readAllLines(folder.resolve("model.su")).stream()
                .mapToInt(line -> Integer.parseInt(line.split("\t", -1)[1]))
                .sum();
        return new Footprint(sizes[0] + sizes[1], sizes[1] + sizes[2], stack);
    }

    /** Runs a command whose words hold no spaces, and returns its output. It must succeed. */
    public String tool(String command) throws IOException {
        List<String> words = List.of(command.split(" +", -1));
        require(words.get(0));
        Run run = execute(words, "");
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out();
    }

    private Run execute(List<String> command, String input) throws IOException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectInput(
                        Files.writeString(folder.resolve("in.txt"), input).toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // Nothing is allocated, and the search for leaks fails in containers that forbid tracing.
        builder.environment().put("ASAN_OPTIONS", "detect_leaks=0");
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", command)
                    .isTrue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        } finally {
            process.destroyForcibly();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
