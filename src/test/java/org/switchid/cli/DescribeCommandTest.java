package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescribeCommandTest {
    @TempDir
    Path folder;

    @Test
    void aStampedLogIsDescribedInTimeAndByItsLabels() throws IOException {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder("stamp,pressure,flow,state\n");
        for (int t = 0; t < 300; t++) {
            boolean leaking = t / 50 % 2 == 1;
            double pressure = 100 + random.nextGaussian();
            double flow = 0.5 * pressure - (leaking ? 6 : 0) + 0.02 * random.nextGaussian();
            log.append(Instant.ofEpochSecond(1_700_000_000L + 30L * t) + "," + pressure + "," + flow + ","
                    + (leaking ? "leaking" : "good") + "\n");
        }
        Path data = Files.writeString(folder.resolve("log.csv"), log);
        Path model = folder.resolve("model.zip");
        String fit = Cli.ok(
                        "fit",
                        data,
                        "--inputs",
                        "pressure",
                        "--outputs",
                        "flow",
                        "--time",
                        "stamp",
                        "--mode-column",
                        "state",
                        "--details",
                        "--model",
                        model)
                .out();
        assertThat(fit)
                .contains(
                        "A row is 30 s.", "50 rows (25 min)", "flow is 12% lower at the same pressure than in 'good'");
        assertThat(Cli.ok("describe", model).out()).contains(fit.substring(fit.indexOf("The model has")), "gain");

        JsonObject json = JsonParser.parseString(
                        Cli.ok("describe", model, "--json").out())
                .getAsJsonObject();
        JsonObject mode = json.getAsJsonArray("modes").get(1).getAsJsonObject();
        assertThat(json.get("secondsPerRow").getAsDouble()).isEqualTo(30);
        assertThat(mode.get("name").getAsString()).isEqualTo("leaking");
        assertThat(mode.getAsJsonArray("responses")
                        .get(0)
                        .getAsJsonObject()
                        .get("gain")
                        .getAsDouble())
                .isCloseTo(0.5, withinPercentage(3));
        assertThat(mode.getAsJsonObject("linearisation").keySet())
                .contains("A", "B", "C", "D", "state", "inputs", "outputs");
    }

    @Test
    void whatAModelDoesNotTellIsNull() {
        String out = Cli.ok("describe", "src/test/resources/released/0.1.0/blended.zip", "--json")
                .out();
        assertThat(out).contains("\"share\": null", "\"next\": null", "\"secondsPerRow\": null");
    }
}
