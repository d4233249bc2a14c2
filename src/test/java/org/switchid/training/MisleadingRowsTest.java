package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.Slow;
import org.switchid.SwitchId;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;
import org.switchid.plants.PlantFamily;
import org.switchid.plants.RandomPlant;

/** Data in which the likeliest or the cheapest explanation is the wrong one. */
@Slow
class MisleadingRowsTest {

    @ParameterizedTest
    @CsvSource({
        "SENSORS, 1012, held for 4 rows",
        "LEVELS, 1009, autocorrelated noise",
        "PHASES, 1004, 6 modes",
        "GAINS, 1001, 4 modes"
    })
    void theModesAreThePlants(PlantFamily family, long seed, String trait) {
        RandomPlant plant = family.draw(seed);
        assertThat(plant.toString()).contains(trait);
        Fit fit = SwitchId.fit(
                SwitchId.settings().modes(plant.modes()).hidden().build(),
                plant.record(2000, 1).withoutModes());
        Recording fresh = plant.record(2000, 2);
        int[] found = Inference.of(fit.model()).segment(fresh).modes();
        assertThat(ModeAgreement.of(fresh.modes(), found).accuracy()).isGreaterThan(0.95);
    }

    @Test
    void oneJumpDoesNotCostASineItsSecondLag() {
        Random random = new Random(1);
        double[] values = IntStream.range(0, 400)
                .mapToDouble(t -> Math.sin(0.3 * t + (t >= 100 ? 2 : 0)) + 0.002 * random.nextGaussian())
                .toArray();
        Fit fit = SwitchId.fit(
                SwitchId.settings().modes(1).hidden().build(),
                Recording.ofColumns(Columns.numbered(0, 1), new double[0][], new double[][] {values}));
        assertThat(fit.candidates().get(0).description()).containsPattern("ARX on \\d+ lags");
    }
}
