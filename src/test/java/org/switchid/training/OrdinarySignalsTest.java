package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.switchid.Slow;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;

@Slow
class OrdinarySignalsTest {
    private static void assertFound(int modes, BiFunction<Integer, Random, Recording> plant) {
        Random random = new Random(1);
        Fit fit = new EmTrainer(TrainingSettings.builder().modes(modes).build())
                .fit(plant.apply(700, random).withoutModes());
        Recording fresh = plant.apply(2000, random);
        int[] found = Inference.of(fit.model()).segment(fresh.withoutModes()).modes();
        assertThat(ModeAgreement.of(fresh.modes(), found).accuracy()).isGreaterThanOrEqualTo(0.95);
        assertThat(OrdinarySignals.switches(found))
                .isLessThanOrEqualTo(2 * OrdinarySignals.switches(fresh.modes()) + 2);
    }

    @Test
    void modesThatDifferInNoiseAloneAreFound() {
        assertFound(2, OrdinarySignals::variances);
    }

    @Test
    void levelsThatOverlapAreFound() {
        assertFound(2, OrdinarySignals::closeLevels);
    }

    @Test
    void sixDistantLevelsStayApart() {
        assertFound(6, OrdinarySignals::sixLevels);
    }

    @Test
    void theTicksOfARoundedSensorAreNoSwitches() {
        assertFound(2, OrdinarySignals::rounded);
    }

    @Test
    void aSensorLoggedInTwoUnitsHidesNoMode() {
        assertFound(2, OrdinarySignals::twinOutputs);
    }

    @Test
    void aHeaterIsFoundBehindItsRadiator() {
        assertFound(2, OrdinarySignals::thermostat);
    }
}
