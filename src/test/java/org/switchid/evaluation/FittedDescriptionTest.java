package org.switchid.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.switchid.Slow;
import org.switchid.SwitchId;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.evaluation.Description.Course;
import org.switchid.evaluation.Description.Portrait;
import org.switchid.evaluation.Description.Response;
import org.switchid.evaluation.LinearPlants.Lag;

/** Descriptions of default fits, whose models have more states than their plants. */
@Slow
class FittedDescriptionTest {
    private static final Lag PLAIN = Lag.firstOrder(2, 6);

    private static Description fitted(int modes, Recording run) {
        return SwitchId.describe(
                SwitchId.fit(SwitchId.settings().modes(modes).build(), run).model());
    }

    private static Description fitted(Lag... plants) {
        return fitted(plants.length, LinearPlants.record(200 * plants.length, 100, 1, plants));
    }

    private static Response response(Description description, int mode) {
        return description.modes().get(mode).responses().get(0);
    }

    private static void assertLag(Response response, double gain, double timeConstant) {
        assertThat(response.gain()).isCloseTo(gain, withinPercentage(3));
        assertThat(response.timeConstant()).isCloseTo(timeConstant, withinPercentage(8));
    }

    @Test
    void unitsFarFromOneAreTheUsersAndANumericTimeGetsNoUnit() {
        Recording run = LinearPlants.record(
                        600, 600, 1e5, Lag.firstOrder(2e-9, 6).at(0.3, 4e-6))
                .withStep(0.25);
        Description description = fitted(1, run);
        assertLag(response(description, 0), 2e-9, 6);
        assertThat(description.modes().get(0).noise().get(0)).isCloseTo(4e-6, withinPercentage(20));
        assertThat(description.secondsPerRow()).isEmpty();
        assertThat(description.toString()).contains("A row is 0.25 in the unit");
    }

    @Test
    void secondOrderPlantsAreRecognised() {
        Description description = fitted(Lag.secondOrder(2, 10, 2), Lag.oscillating(2, 10, 12));
        assertLag(response(description, 0), 2, 10);
        assertThat(response(description, 0).period()).isNaN();
        assertLag(response(description, 1), 2, 10);
        assertThat(response(description, 1).period()).isCloseTo(12, withinPercentage(3));
    }

    @Test
    void modesThatDifferInGainLagLevelOrNoiseAreToldApartByThat() {
        Description description = fitted(
                PLAIN.at(50, 0.02),
                Lag.firstOrder(6, 6).at(50, 0.02),
                Lag.firstOrder(2, 3).at(50, 0.02),
                PLAIN.at(44, 0.02),
                PLAIN.at(50, 0.08));
        List<Portrait> modes = description.modes();
        assertLag(response(description, 0), 2, 6);
        assertLag(response(description, 1), 6, 6);
        assertLag(response(description, 2), 2, 3);
        // A regression on a few noisy lags errs by more than the sensor does.
        assertThat(modes.get(4).noise().get(0)).isBetween(0.07, 0.12);
        assertThat(modes.get(1).sentence()).startsWith("temperature responds to heater 3 times as strongly");
        assertThat(modes.get(2).sentence()).startsWith("temperature responds to heater twice as fast");
        assertThat(modes.get(3).sentence()).startsWith("temperature is 12% lower at the same heater");
        assertThat(modes.get(4).sentence()).startsWith("the noise of temperature is");
    }

    @Test
    void anInputThatOnlyCyclesGivesNoGain() {
        Random random = new Random(1);
        double[][] inputs = new double[400][];
        double[][] outputs = new double[400][];
        double[] state = new double[2];
        for (int t = 0; t < inputs.length; t++) {
            inputs[t] = new double[] {t % 6 < 3 ? 1 : -1};
            outputs[t] = new double[] {state[0] + 0.02 * random.nextGaussian()};
            state = PLAIN.next(state, inputs[t]);
        }
        Response response = response(fitted(1, Recording.of(inputs, outputs)), 0);
        assertThat(response.course()).isEqualTo(Course.UNEXCITED);
        assertThat(response.gain()).isNaN();
    }

    @Test
    void hiddenModesWithoutInputsAreCountedInTheirFinalNumbering() {
        Random random = new Random(1);
        double[][] outputs = new double[400][];
        Arrays.setAll(outputs, t -> new double[] {(t % 100 < 25 ? 10 : 20) + random.nextGaussian()});
        Portrait rare =
                fitted(2, Recording.of(new double[400][0], outputs)).modes().get(1);
        assertThat(rare.share()).isCloseTo(0.25, within(0.01));
        assertThat(rare.stay()).isCloseTo(25, within(1.0));
        assertThat(rare.outputs().get(0).mean()).isCloseTo(10, within(0.5));
        assertThat(rare.sentence()).contains("lower than in mode 0");
    }

    @Test
    void aFittedTankIntegrates() {
        Recording run = LinearPlants.record(600, 600, 1, Lag.firstOrder(1e8, 1e9));
        Response response = response(fitted(1, run), 0);
        assertThat(response.course()).isEqualTo(Course.INTEGRATES);
        assertThat(response.rate()).isCloseTo(0.1, withinPercentage(10));
    }

    @Test
    void aWordsGainCountsFromTheCommonestWord() {
        Random random = new Random(1);
        double[][] inputs = new double[300][];
        double[][] outputs = new double[300][];
        Arrays.setAll(inputs, t -> random.nextInt(3) == 0 ? new double[] {1, 0} : new double[] {0, 1});
        Arrays.setAll(outputs, t -> new double[] {7 + 3 * inputs[t][0] + 0.05 * random.nextGaussian()});
        Columns columns = new Columns(List.of("valve=open", "valve=shut"), List.of("flow"));
        assertThat(fitted(1, Recording.of(columns, inputs, outputs))
                        .modes()
                        .get(0)
                        .responses())
                .singleElement()
                .satisfies(response -> {
                    assertThat(response.input()).isEqualTo("valve=open");
                    assertThat(response.gain()).isCloseTo(3, withinPercentage(2));
                });
    }
}
