package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.Slow;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.inference.Linearisation;
import org.switchid.inference.Trajectory;
import org.switchid.training.internal.structure.ModelStructure;

/** What a fit for simulation finds out by itself, on plants whose answers are known. */
@Slow
class StructureTest {
    private static Fit fit(Recording data) {
        return new EmTrainer(TrainingSettings.builder()
                        .goal(Goal.SIMULATION)
                        .modes(1)
                        .restarts(2)
                        .build())
                .fit(data);
    }

    private static double bfr(Fit fit, Recording fresh) {
        return Scores.of(Inference.of(fit.model()).simulate(fresh, 30), fresh).bfr();
    }

    @Test
    void eachInputGetsItsOwnDelayAndALinearPlantLinearMaps() {
        Fit fit = fit(SmallPlants.delayed(1));
        assertThat(fit.choices())
                .filteredOn(choice -> choice.contains("is delayed"))
                .singleElement()
                .asString()
                .contains("'" + fit.model().columns().inputs().get(0) + "' is delayed by 7 rows");
        assertThat(fit.choices())
                .anyMatch(choice -> choice.contains("the winner is: linear, 1 state"))
                .anyMatch(choice -> choice.startsWith("the maps are linear"));
        assertThat(fit.model().states()).isEqualTo(8);
        assertThat(bfr(fit, SmallPlants.delayed(2))).isGreaterThan(96);
        assertThat(Evaluation.of(fit.model(), Dataset.of(SmallPlants.delayed(2)), 30)
                        .coverage(Kind.SIMULATION)
                        .get(0))
                .isBetween(0.9, 0.99);
    }

    private static Fit further(Fit first, Recording data) {
        return new EmTrainer(TrainingSettings.of(first.model()).build())
                .startingFrom(first.model())
                .fit(data);
    }

    @Test
    void goingOnFromAModelKeepsItsDelayAndSoItsBaseline() {
        Fit next = further(fit(SmallPlants.delayed(1)), SmallPlants.delayed(3));
        assertThat(ModelStructure.of(next.model()).delays().rows()).containsExactly(7, 0);
        assertThat(next.candidates()).anyMatch(one -> one.description().endsWith("(the given model)"));
        assertThat(Evaluation.of(next.model(), Dataset.of(SmallPlants.delayed(2)), 30)
                        .baseline(Kind.SIMULATION)
                        .orElseThrow()
                        .outputs()
                        .get(0)
                        .bfr())
                .isGreaterThan(95);
    }

    @Test
    void goingOnFromAModelKeepsItsIntegrator() {
        Fit first = fit(SmallPlants.run(SmallPlants.MOTOR, 1, 0.01, 1));
        // Another gain, so that the weights must change.
        Fit next = further(first, SmallPlants.run((x, u) -> SmallPlants.MOTOR.apply(x, 1.2 * u), 1, 0.01, 3));
        assertThat(Models.weights(next.model())).isNotEqualTo(Models.weights(first.model()));
        assertThat(slowestPole(next)).isCloseTo(1, within(1e-12));
    }

    private static double slowestPole(Fit fit) {
        return Linearisation.at(fit.model(), 0, fit.model().initialState().mean(), new double[1])
                .poles()
                .get(0)
                .real();
    }

    @Test
    void aDelayIsFoundForPredictionToo() {
        Fit fit = new EmTrainer(TrainingSettings.builder().modes(1).build()).fit(SmallPlants.delayed(1));
        assertThat(ModelStructure.of(fit.model()).delays().rows()).containsExactly(7, 0);
        assertThat(Scores.of(Inference.of(fit.model()).predict(SmallPlants.delayed(2)), SmallPlants.delayed(2))
                        .bfr())
                .isGreaterThan(90);
    }

    @Test
    void aNumberOfStatesThatIsSetIsKept() {
        TrainingSettings settings = TrainingSettings.builder()
                .goal(Goal.SIMULATION)
                .modes(1)
                .states(2)
                .hidden()
                .restarts(1)
                .iterations(2)
                .build();
        assertThat(new EmTrainer(settings).fit(SmallPlants.delayed(1)).model().states())
                .isEqualTo(2);
    }

    @Test
    void anIntegratorStaysExactlyOne() {

        Fit fit = fit(SmallPlants.run(SmallPlants.MOTOR, 1, 0.01, 1));
        assertThat(fit.choices()).anyMatch(choice -> choice.contains("integrator"));
        assertThat(slowestPole(fit)).isCloseTo(1, within(1e-12));
        assertThat(bfr(fit, SmallPlants.run(SmallPlants.MOTOR, 1, 0.01, 2))).isGreaterThan(95);
    }

    @Test
    void beyondTheTrainingRangeAModelKeepsItsCourseAndItsIntervalsWiden() {
        Fit fit = fit(SmallPlants.run(SmallPlants.BENT, 1, 0.01, 1));
        assertThat(fit.choices()).anyMatch(choice -> choice.contains("the winner is: networks"));
        Recording near = SmallPlants.run(SmallPlants.BENT, 1, 0.01, 2);
        Recording far = SmallPlants.run(SmallPlants.BENT, 4, 0.01, 2);
        assertThat(bfr(fit, near)).isGreaterThan(97);
        assertThat(bfr(fit, far)).isGreaterThan(60);
        Inference inference = Inference.of(fit.model());
        ToDoubleFunction<Trajectory> width = run -> IntStream.range(30, run.rows())
                .mapToDouble(t -> run.std(t, 0))
                .average()
                .orElseThrow();
        assertThat(width.applyAsDouble(inference.simulate(far, 0)))
                .isGreaterThan(5 * width.applyAsDouble(inference.simulate(near, 0)));
        assertThat(width.applyAsDouble(inference.predict(far)))
                .isGreaterThan(5 * width.applyAsDouble(inference.predict(near)));
    }
}
