package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.inference.Linearisation;
import org.switchid.inference.Trajectory;

/** What a fit for simulation finds out by itself, on plants whose answers are known. */
class StructureTest {
    private static Fit fit(Recording data) {
        return new EmTrainer(TrainingSettings.builder()
                        .goal(Goal.SIMULATION)
                        .modes(1)
                        .restarts(2)
                        .build())
                .fit(data);
    }

    /** Random inputs of this size that hold for three rows. */
    private static double[] steps(int rows, double size, Random random) {
        double[] inputs = new double[rows];
        Arrays.setAll(inputs, t -> t % 3 == 0 ? size * (2 * random.nextDouble() - 1) : inputs[t - 1]);
        return inputs;
    }

    /** x' = 0.8 x + u0 seven rows ago - u1, and y = x + noise. */
    private static Recording delayed(long seed) {
        Random random = new Random(seed);
        double[][] inputs = {steps(900, 1, random), steps(900, 1, random)};
        double[] outputs = new double[900];
        double state = 0;
        for (int t = 0; t < outputs.length; t++) {
            outputs[t] = state + 0.05 * random.nextGaussian();
            state = 0.8 * state + (t < 7 ? 0 : inputs[0][t - 7]) - inputs[1][t];
        }
        return Recording.ofColumns(Columns.numbered(2, 1), inputs, new double[][] {outputs});
    }

    /** A plant of one input, with a state of two numbers of which the first is measured. */
    private static Recording run(BiFunction<double[], Double, double[]> next, double size, long seed) {
        Random random = new Random(seed);
        double[] inputs = steps(1200, size, random);
        double[] outputs = new double[inputs.length];
        double[] state = new double[2];
        for (int t = 0; t < outputs.length; t++) {
            outputs[t] = state[0] + 0.01 * random.nextGaussian();
            state = next.apply(state, inputs[t]);
        }
        return Recording.ofColumns(Columns.numbered(1, 1), new double[][] {inputs}, new double[][] {outputs});
    }

    private static double bfr(Fit fit, Recording fresh) {
        return Scores.of(Inference.of(fit.model()).simulate(fresh, 30), fresh).bfr();
    }

    @Test
    void eachInputGetsItsOwnDelayAndALinearPlantLinearMaps() {
        Fit fit = fit(delayed(1));
        assertThat(fit.choices())
                .filteredOn(choice -> choice.contains("delayed"))
                .singleElement()
                .asString()
                .contains("'" + fit.model().columns().inputs().get(0) + "' is delayed by 7 rows");
        assertThat(fit.choices())
                .anyMatch(choice -> choice.startsWith("the order is 1"))
                .anyMatch(choice -> choice.startsWith("the maps are linear"));
        assertThat(fit.model().states()).isEqualTo(8);
        assertThat(bfr(fit, delayed(2))).isGreaterThan(96);
        assertThat(Evaluation.of(fit.model(), Dataset.of(delayed(2)), 30)
                        .coverage(Kind.SIMULATION)
                        .get(0))
                .isBetween(0.9, 0.99);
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
        assertThat(new EmTrainer(settings).fit(delayed(1)).model().states()).isEqualTo(2);
    }

    @Test
    void anIntegratorStaysExactlyOne() {
        BiFunction<double[], Double, double[]> motor = (x, u) -> new double[] {x[0] + 0.1 * x[1], 0.7 * x[1] + u};
        Fit fit = fit(run(motor, 1, 1));
        assertThat(fit.choices()).anyMatch(choice -> choice.contains("integrator"));
        assertThat(Linearisation.at(fit.model(), 0, fit.model().initialState().mean(), new double[1])
                        .poles()
                        .get(0)
                        .real())
                .isCloseTo(1, within(1e-12));
        assertThat(bfr(fit, run(motor, 1, 2))).isGreaterThan(95);
    }

    @Test
    void beyondTheTrainingRangeAModelKeepsItsCourseAndItsIntervalsWiden() {
        BiFunction<double[], Double, double[]> bent =
                (x, u) -> new double[] {0.6 * x[0] + u + 0.3 * Math.sin(3 * u), 0};
        Fit fit = fit(run(bent, 1, 1));
        assertThat(fit.choices()).anyMatch(choice -> choice.startsWith("the maps are networks"));
        Recording near = run(bent, 1, 2);
        Recording far = run(bent, 4, 2);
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
