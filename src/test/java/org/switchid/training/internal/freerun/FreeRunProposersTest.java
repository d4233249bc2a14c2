package org.switchid.training.internal.freerun;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.switchid.data.Recording;
import org.switchid.plants.DrivenPlants;
import org.switchid.plants.OneModePlant;
import org.switchid.training.Goal;
import org.switchid.training.SmallPlants;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.Contexts;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.selection.Standing;
import org.switchid.training.internal.structure.ModelStructure;

/** Each proposer on a plant of its kind, and on one where its candidate must lose. */
class FreeRunProposersTest {
    private final Contest contest = Contexts.contest();
    private final TrainingSettings.Builder settings = TrainingSettings.builder()
            .goal(Goal.SIMULATION)
            .modes(1)
            .restarts(2)
            .iterations(10);

    private ModelStructure leader(Recording data, Function<FreeRuns, List<Proposer>> proposers) {
        FreeRuns runs = new FreeRuns(Contexts.of(settings, data), List.of(), new SplittableRandom(1));
        contest.run(runs, proposers.apply(runs));
        return Contexts.leader(contest);
    }

    private ModelStructure linear(Recording data) {
        return leader(data, runs -> List.of(new LinearOrders(runs)));
    }

    @Test
    void theOrderIsThePlants() {
        assertThat(linear(SmallPlants.run(SmallPlants.SPRING, 1, 0.05, 1)).describe())
                .isEqualTo("linear, 2 states");
    }

    @Test
    void aDelayMustBeatTheSameModelWithoutIt() {
        assertThat(linear(SmallPlants.delayed(1)).delays().rows()).containsExactly(7, 0);
        assertThat(contest.table()).anyMatch(line -> line.structure().delays().total() == 0);
    }

    @Test
    void anIntegratorWinsWhereThePlantHasOne() {
        assertThat(linear(SmallPlants.run(SmallPlants.MOTOR, 1, 0.01, 1)).integrator())
                .isTrue();
    }

    @Test
    void onASlowStableLagAnIntegratorIsProposedAndLoses() {
        assertThat(linear(OneModePlant.lag(0.998, 3).run(1000, 1).measured()).describe())
                .isEqualTo("linear, 1 state");
        assertThat(contest.table()).anyMatch(line -> line.structure().integrator());
    }

    @Test
    void networksWinOnABentPlant() {
        assertThat(leader(SmallPlants.run(SmallPlants.BENT, 1, 0.01, 1), FreeRuns::all)
                        .hidden())
                .isNotEmpty();
    }

    @Test
    void whereALinearModelLeavesOnlyNoiseNothingElseIsTrained() {
        settings.modes(2);
        leader(SmallPlants.run(SmallPlants.SPRING, 1, 0.05, 1), FreeRuns::all);
        assertThat(contest.table())
                .allMatch(line -> line.structure().modes() == 1
                        && line.structure().hidden().isEmpty());
    }

    @Test
    void startsThatAllDivergeAreDrawnAnewAndTheBaselineStands() {
        settings.weightVariance(Double.MAX_VALUE).restarts(1);
        assertThat(leader(SmallPlants.run(SmallPlants.BENT, 1, 0.01, 1), FreeRuns::all)
                        .hidden())
                .isEmpty();
        assertThat(contest.table())
                .filteredOn(line -> !line.structure().hidden().isEmpty())
                .extracting(Standing::outcome)
                .containsExactly("diverged", "diverged", "diverged");
    }

    @Test
    void aBlendWinsWhereTheStateDecidesTheMode() {
        settings.modes(2).hidden();
        assertThat(leader(DrivenPlants.rectifier().record(800, 1), FreeRuns::all)
                        .form())
                .isEqualTo(ModelStructure.Form.BLEND);
    }
}
