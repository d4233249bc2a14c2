package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.Slow;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;

@Slow
class AccuracyTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theDefaultsComeCloseToThePapersTruePlant(int seed) {
        PlantTrial trial = new PlantTrial(PaperPlants.twoMode(), seed);
        assertThat(trial.modesRight()).as("modes right").isGreaterThanOrEqualTo(99.5);
        assertThat(trial.freeRunGap()).as("free-run gap").isBetween(-2.0, 2.0);
        assertThat(trial.coverage()).as("coverage").isBetween(92.0, 98.0);
    }

    @Test
    void modesThatNoiseHidesFromEveryRegressionAreFound() {
        PlantTrial trial = new PlantTrial(PaperPlants.linearAndNonlinear(0.2), 1);
        assertThat(trial.modesRight()).isGreaterThanOrEqualTo(85);
    }

    static Stream<Named<Plant>> hardPlants() {
        return Stream.of(
                named("vessel", ExamplePlants.vessel()),
                named("restless", ExamplePlants.restless()),
                named("bent", ExamplePlants.bent()));
    }

    @ParameterizedTest
    @MethodSource("hardPlants")
    void theDefaultsFindTheModesOfAHardPlant(Plant plant) {
        assertThat(new PlantTrial(plant, 1).modesRight()).isGreaterThanOrEqualTo(98.5);
    }
}
