package org.switchid;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.inference.Kind;
import org.switchid.plants.PaperPlants;

class ReadmeTest {
    @TempDir
    Path folder;

    @Test
    void theReadmesJavaCompilesAndSavesAGoodModel() throws Exception {
        Path model = folder.resolve("model.zip");
        Snippets.run(
                Snippets.of("README.md").replace("model.zip", model.toString().replace('\\', '/')), folder);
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

    @ParameterizedTest
    @ValueSource(strings = {"docs/embedding.md", "docs/grey-boxes.md"})
    void aPagesExamplesRunAndMeetTheirAssertions(String page) throws Exception {
        String imports = Stream.of(
                        "java.io",
                        "java.util",
                        "org.switchid",
                        "org.switchid.data",
                        "org.switchid.export",
                        "org.switchid.inference",
                        "org.switchid.io",
                        "org.switchid.model",
                        "org.switchid.network",
                        "org.switchid.plants",
                        "org.switchid.training",
                        "org.deeplearning4j.nn.conf",
                        "org.deeplearning4j.nn.conf.graph",
                        "org.deeplearning4j.nn.conf.layers",
                        "org.nd4j.autodiff.samediff",
                        "org.nd4j.linalg.activations.impl",
                        "org.nd4j.linalg.api.buffer",
                        "org.nd4j.linalg.dataset",
                        "org.nd4j.linalg.dataset.api.preprocessor",
                        "org.nd4j.linalg.factory")
                .map(name -> "import " + name + ".*;\n")
                .collect(Collectors.joining());
        assertThat(Snippets.of(page)).contains("assert ");
        Snippets.run(imports + Snippets.of(page), folder);
    }
}
