package org.switchid.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.training.EmTrainer;
import org.switchid.training.Models;
import org.switchid.training.TrainingSettings;

class HeldOutScoreTest {
    private static final TrainingSettings SETTINGS =
            SearchTest.space(1).base().toBuilder().modes(1).states(1).hidden().build();

    private static List<List<Integer>> trainingRows(int... lengths) {
        Dataset data = new Dataset(Arrays.stream(lengths)
                .mapToObj(rows -> Models.firstOrder(0.8, rows, 1))
                .toList());
        HeldOutScore score = new HeldOutScore(data, SETTINGS, 0.3);
        return IntStream.range(0, score.foldCount())
                .mapToObj(fold -> score.fold(fold).training().recordings().stream()
                        .map(Recording::rows)
                        .toList())
                .toList();
    }

    @Test
    void onlyShortDataHasFolds() {
        assertThat(trainingRows(1000)).isEqualTo(List.of(List.of(700), List.of(400, 300), List.of(100, 600)));
        assertThat(trainingRows(6000)).isEqualTo(List.of(List.of(4200)));
    }

    @Test
    void manyRecordingsAreHeldOutWhole() {
        assertThat(trainingRows(101, 102, 103, 104))
                .isEqualTo(List.of(List.of(101, 102, 103), List.of(101, 102, 104), List.of(101, 103, 104)));
    }

    @Test
    void aDuplicatedOutputChangesNoScore() {
        Recording plain = Models.firstOrder(0.8, 400, 1);
        double[] output = plain.outputColumn(0);
        Recording twice = Recording.ofColumns(
                new Columns(List.of("u"), List.of("y", "milli")),
                new double[][] {plain.inputColumn(0)},
                new double[][] {output, Arrays.stream(output).map(y -> 1000 * y).toArray()});
        assertThat(score(twice)).isCloseTo(score(plain), within(1e-3));
    }

    private static double score(Recording recording) {
        HeldOutScore score = new HeldOutScore(Dataset.of(recording), SETTINGS, 0.3);
        return score.score(new EmTrainer(SETTINGS).fit(score.training()).model());
    }
}
