package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreSummaryTest {
    private static final String OUTPUT = "the_temperature_at_the_outlet_of_the_second_heat_exchanger";

    @TempDir
    Path folder;

    private Path log(String name, double gain) throws IOException {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder("u,state," + OUTPUT + "\n");
        for (int t = 0; t < 200; t++) {
            double input = Math.sin(t / 10.0);
            log.append(input + ",0," + (gain * input + 0.1 * random.nextGaussian()) + "\n");
        }
        return Files.writeString(folder.resolve(name), log);
    }

    @Test
    void baselinesReachTheTextTheJsonAndTheWarnings() throws IOException {
        Path model = folder.resolve("model.zip");
        JsonObject fit = Cli.ok(
                        "fit",
                        log("train.csv", 1),
                        "--inputs",
                        "u",
                        "--outputs",
                        OUTPUT,
                        "--modes",
                        1,
                        "--hidden",
                        "none",
                        "--model",
                        model,
                        "--json")
                .json();
        assertThat(fit.get("choices").isJsonArray()).isTrue();
        JsonObject simulation = fit.getAsJsonObject("training").getAsJsonObject("simulation");
        JsonObject output = simulation.getAsJsonArray("outputs").get(0).getAsJsonObject();
        assertThat(simulation.get("baseline").getAsString()).isEqualTo("linear model");
        assertThat(output.get("baselineRmse").getAsDouble()).isBetween(0.08, 0.12);
        assertThat(output.get("coverage").getAsDouble()).isBetween(0.88, 1.0);

        Cli reversed = Cli.ok("evaluate", model, log("test.csv", -1), "--mode-column", "state");
        assertThat(reversed.err()).contains("warning: the prediction is worse than the last value");
        assertThat(reversed.out()).contains("in 95%", "always the commonest mode", "of the linear model");
        assertThat(reversed.out().lines().filter(line -> line.endsWith("%")))
                .hasSize(8)
                .allMatch(line -> line.length() <= 100);
    }

    @Test
    void aLongSentenceIsWrappedWithoutLosingAWord() {
        String sentence = "a few words ".repeat(30) + "end";
        String wrapped = ScoreSummary.wrapped(sentence);
        assertThat(wrapped.lines()).hasSizeGreaterThan(3).allMatch(line -> line.length() <= 100);
        assertThat(wrapped).isEqualToNormalizingWhitespace(sentence);
    }
}
