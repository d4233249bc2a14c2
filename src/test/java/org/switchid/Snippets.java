package org.switchid;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Compiles the Java blocks of a page as one method, and runs it with assertions on. */
final class Snippets {
    private Snippets() {}

    static String of(String page) throws IOException {
        return Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of(page)).replace("\r", ""))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining("\n"));
    }

    static void run(String code, Path folder) throws Exception {
        Map<Boolean, String> lines = code.lines()
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                lines.get(true) + "public class Page { public static void run() throws Exception {\n" + lines.get(false)
                        + "\n}}");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, Snippets.class.getClassLoader())) {
            loader.setDefaultAssertionStatus(true);
            loader.loadClass("Page").getMethod("run").invoke(null);
        }
    }
}
