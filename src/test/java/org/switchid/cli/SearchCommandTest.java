package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.Slow;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;

@Slow
class SearchCommandTest {
    @TempDir
    Path folder;

    private Cli search(Object... more) {
        return Cli.run(ArrayUtils.addAll(
                new Object[] {
                    "search",
                    "datasets/two_mode_train.csv",
                    "--inputs",
                    "u",
                    "--outputs",
                    "y",
                    "--model",
                    folder.resolve("model.zip"),
                    "--restarts",
                    1,
                    "--iterations",
                    2,
                    "--epochs",
                    1
                },
                more));
    }

    @Test
    void theWinnerIsSavedAndPrintedAndTheDefaultLogIsGone() throws IOException {
        Path board = folder.resolve("board.csv");
        JsonObject best = search(
                        "--modes",
                        "1..2",
                        "--states",
                        2,
                        "--hidden",
                        "2..3",
                        "--window",
                        "1..2",
                        "--vary",
                        "activation=tanh,relu",
                        "--vary",
                        "l2=1..10",
                        "--trials",
                        4,
                        "--leaderboard",
                        board,
                        "--json")
                .json()
                .getAsJsonObject("best");
        SwitchingModel model = ModelFile.load(folder.resolve("model.zip"));
        assertThat(best.get("modes").getAsInt()).isEqualTo(model.modes().size()).isEqualTo(2);
        assertThat(best.get("states").getAsInt()).isEqualTo(2);
        assertThat(best.get("hidden").getAsInt()).isBetween(2, 3);
        assertThat(best.get("window").getAsInt()).isEqualTo(model.window());
        assertThat(Files.readAllLines(board))
                .hasSize(5)
                .filteredOn(line -> line.endsWith(",true,"))
                .hasSize(1);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("model.zip", "board.csv");
    }

    @Test
    void theSummaryGivesTheSizesOfTheSavedModel() {
        String summary = search("--modes", 2, "--trials", 1).out();
        TrainingSettings saved =
                TrainingSettings.of(ModelFile.load(folder.resolve("model.zip"))).build();
        assertThat(summary)
                .contains("modes 2, states " + saved.states() + ", hidden "
                        + saved.architecture().hidden());
    }

    @ParameterizedTest
    @CsvSource({
        "--modes, 3..1, modes",
        "--states, many, --states",
        "--trials, 0, trials",
        "--vary, colour=red, colour",
        "--time-budget, -1, --time-budget",
        "--score-share, 0.001, 30 measured rows"
    })
    void aBadOptionIsRefusedByNameAndLeavesNothing(String option, String value, String word) {
        search(option, value).assertRefused(word);
        assertThat(folder).isEmptyDirectory();
    }
}
