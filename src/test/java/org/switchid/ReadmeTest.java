package org.switchid;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.inference.Kind;
import org.switchid.plants.PaperPlants;

class ReadmeTest {
    @TempDir
    Path folder;

    @Test
    void theReadmesJavaCompilesAndSavesAGoodModel() throws Exception {
        Matcher block = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("README.md")).replace("\r", ""));
        assertThat(block.find()).isTrue();
        Path model = folder.resolve("model.zip");
        Map<Boolean, String> lines = block.group(1)
                .replace("model.zip", model.toString().replace('\\', '/'))
                .lines()
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        Path source = Files.writeString(
                folder.resolve("Readme.java"),
                lines.get(true) + "public class Readme { public static void run() {\n" + lines.get(false) + "\n}}");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Readme").getMethod("run").invoke(null);
        }
        assertThat(SwitchId.evaluate(SwitchId.load(model), PaperPlants.twoMode().record(500, 9))
                        .scores(Kind.FITTED)
                        .orElseThrow()
                        .bfr())
                .isGreaterThan(93);
    }

    @Test
    void everyLinkBetweenPagesLeadsToAFile() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(Path.of("README.md"), Path.of("datasets/README.md")),
                            docs.filter(Files::isRegularFile))
                    .toList()) {
                Pattern.compile("]\\(([\\w./-]+)(#[^)]*)?\\)")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(link -> assertThat(page.toAbsolutePath().resolveSibling(link.group(1)))
                                .as("a link in %s", page)
                                .exists());
            }
        }
    }
}
