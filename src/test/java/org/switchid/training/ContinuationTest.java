package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.switchid.Slow;
import org.switchid.SwitchId;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Activation;
import org.switchid.plants.DrivenPlants;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.PlantFamily;

@Slow
class ContinuationTest {
    private static final Recording BLIND = PaperPlants.twoMode().record(500, 1).withoutModes();
    private static final Recording RECTIFIER =
            DrivenPlants.rectifier().record(500, 1).withoutModes();

    private static TrainingSettings.Builder brief(Goal goal) {
        return TrainingSettings.builder()
                .goal(goal)
                .states(2)
                .hidden(2)
                .restarts(2)
                .iterations(2)
                .epochs(1);
    }

    private static Fit further(SwitchingModel model, Recording data) {
        return new EmTrainer(TrainingSettings.of(model).iterations(8).epochs(2).build())
                .startingFrom(model)
                .fit(data);
    }

    @ParameterizedTest
    @EnumSource
    void aBriefFitImprovesWhenItGoesOn(Goal goal) {
        Recording data = goal == Goal.PREDICTION ? BLIND : RECTIFIER;
        Kind kind = goal == Goal.PREDICTION ? Kind.FITTED : Kind.SIMULATION;
        SwitchingModel first = new EmTrainer(
                        brief(goal).modes(goal == Goal.SENSOR ? 1 : 2).build())
                .fit(data)
                .model();
        SwitchingModel second = further(first, data).model();
        assertThat(second.scaling()).isEqualTo(first.scaling());
        assertThat(SwitchId.evaluate(second, data).scores(kind).orElseThrow().bfr())
                .isGreaterThan(SwitchId.evaluate(first, data)
                        .scores(kind)
                        .orElseThrow()
                        .bfr());
    }

    @Test
    void theSettingsThatLeftTheSizesToTheDataGoOnFromTheirModel() {
        Recording levels = PlantFamily.LEVELS.draw(1).record(600, 1).withoutModes();
        EmTrainer trainer = new EmTrainer(TrainingSettings.builder().build());
        SwitchingModel first = trainer.fit(levels).model();
        SwitchingModel second = trainer.startingFrom(first).fit(levels).model();
        assertThat(second.states()).isEqualTo(first.states()).isNotEqualTo(3);
        assertThat(Inference.of(second).logLikelihood(levels))
                .isGreaterThanOrEqualTo(Inference.of(first).logLikelihood(levels));
    }

    @Test
    void aModelThatTrainingWouldHarmComesBackUnchanged() {
        SwitchingModel first = new EmTrainer(
                        brief(Goal.PREDICTION).iterations(10).build())
                .fit(BLIND)
                .model();
        Fit fit = new EmTrainer(TrainingSettings.of(first)
                        .iterations(1)
                        .weightNoise(0.01)
                        .build())
                .startingFrom(first)
                .fit(BLIND);
        assertThat(Models.weights(fit.model())).isEqualTo(Models.weights(first));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("unchanged"));
    }

    @ParameterizedTest
    @EnumSource
    void forbiddenSwitchesStayForbidden(Switching switching) {
        SwitchingModel first = new EmTrainer(
                        brief(Goal.PREDICTION).switching(switching).build())
                .fit(PaperPlants.twoMode().record(500, 1))
                .model();
        Transitions oneWay =
                Transitions.markov(new double[][] {{0.9, 0.1}, {0, 1}}).startingFrom(new double[] {0.5, 0.5});
        SwitchingModel limited = first.toBuilder()
                .transitions(first.transitions().gate().map(oneWay::drivenBy).orElse(oneWay))
                .build();
        SwitchingModel second = further(limited, BLIND).model();
        assertThat(Models.weights(second)).isNotEqualTo(Models.weights(first));
        assertThat(second.transitions().matrix()[1]).containsExactly(0, 1);
    }

    @Test
    void theFirstCheckpointOfASimulationHasAllModesAndGrowsRealOnes() {
        List<SwitchingModel> checkpoints = new ArrayList<>();
        new EmTrainer(brief(Goal.SIMULATION).threads(1).build())
                .withListener(new TrainingListener() {
                    @Override
                    public void onIteration(int start, Iteration iteration, double done) {}

                    @Override
                    public void onBest(SwitchingModel model) {
                        checkpoints.add(model);
                    }
                })
                .fit(RECTIFIER);
        assertThat(checkpoints)
                .hasSizeGreaterThan(1)
                .allSatisfy(model -> assertThat(model.modes()).hasSize(2));
        assertThat(checkpoints.get(0).transitions().isBlended()).isFalse();
        assertThat(further(checkpoints.get(0), RECTIFIER).model().transitions().isBlended())
                .isTrue();
    }

    @Test
    void aModelsSettingsReadBackAsTheyWere() {
        TrainingSettings settings = brief(Goal.SENSOR)
                .modes(1)
                .hidden(2, 3)
                .activation(Activation.ARCTAN)
                .l2(0.5)
                .holdout(0.1)
                .seed(-4)
                .build();
        assertThat(TrainingSettings.of(new EmTrainer(settings).fit(RECTIFIER).model())
                        .build())
                .isEqualTo(settings);
    }

    @Test
    void otherSizesNetworksAndModeNamesAreRefused() {
        SwitchingModel first = new EmTrainer(brief(Goal.PREDICTION).build())
                .fit(BLIND.withModeNames(List.of("idle", "run")))
                .model();
        Map.of(
                        "has 2 modes",
                        TrainingSettings.of(first).modes(3),
                        "must stay",
                        TrainingSettings.of(first).sharing(Sharing.STATE))
                .forEach((words, settings) -> assertThatThrownBy(() -> new EmTrainer(settings.build())
                                .startingFrom(first)
                                .fit(BLIND))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(words));
        assertThatThrownBy(() -> further(first, BLIND.withModeNames(List.of("run"))))
                .hasMessageContaining("numbers its modes [idle, run]");
    }

    @Test
    void aMarkovModelGainsAGateForASimulation() {
        Recording labelled = DrivenPlants.rectifier().record(500, 1);
        SwitchingModel first = new EmTrainer(
                        brief(Goal.PREDICTION).iterations(6).build())
                .fit(labelled)
                .model();
        SwitchingModel second = new EmTrainer(
                        TrainingSettings.of(first).goal(Goal.SIMULATION).build())
                .startingFrom(first)
                .fit(labelled)
                .model();
        assertThat(ModeAgreement.of(
                                labelled.modes(),
                                Inference.of(second).simulate(labelled, 0).modes())
                        .accuracyAsNumbered())
                .isGreaterThan(0.9);
    }
}
