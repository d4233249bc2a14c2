package org.switchid.plants;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Decoder;
import org.switchid.inference.Inference;

class PlantFamilyTest {
    private static final int ROWS = 2000;

    @ParameterizedTest
    @EnumSource
    void theSeedsAloneDecideARecording(PlantFamily family) {
        RandomPlant plant = family.draw(1);
        assertThat(hash(plant, 1))
                .isEqualTo(hash(plant, 1))
                .isEqualTo(hash(family.draw(1), 1))
                .isNotEqualTo(hash(plant, 2))
                .isNotEqualTo(hash(family.draw(2), 1));
    }

    @ParameterizedTest
    @EnumSource
    void everyModeIsVisitedSeveralTimes(PlantFamily family) {
        for (int seed = 1; seed <= 10; seed++) {
            RandomPlant plant = family.draw(seed);
            int[] modes = plant.record(ROWS, seed).modes();
            int[] visits = new int[plant.modes()];
            IntStream.range(0, ROWS)
                    .filter(t -> t == 0 || modes[t] != modes[t - 1])
                    .forEach(t -> visits[modes[t]]++);
            assertThat(IntStream.of(visits)).as("%s", plant).allMatch(count -> count >= 2);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theTruePlantFindsItsModes(PlantFamily family) {
        double[] limits = IntStream.rangeClosed(1, 5)
                .mapToDouble(seed -> limit(family.draw(seed)))
                .sorted()
                .toArray();
        assertThat(limits[0]).as("the worst").isGreaterThan(0.92);
        assertThat(limits[2]).as("the median").isGreaterThan(0.95);
    }

    private static double limit(RandomPlant plant) {
        Recording run = plant.record(ROWS, 1);
        int[] decoded =
                Inference.of(plant.truth()).segment(run, Decoder.SMOOTHER).modes();
        return ModeAgreement.of(run.modes(), decoded).accuracyAsNumbered();
    }

    private static String hash(RandomPlant plant, long seed) {
        return Dataset.of(plant.record(200, seed)).hash();
    }
}
