package org.switchid.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Columns;
import org.switchid.evaluation.Description.Course;
import org.switchid.evaluation.Description.Response;
import org.switchid.evaluation.LinearPlants.Lag;
import org.switchid.io.ModelFile;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;

/** Descriptions of models whose answers are known exactly, and of released ones. */
class DescriptionTest {
    private static final Lag PLAIN = Lag.firstOrder(2, 10);

    private static Response response(Mode mode) {
        return Description.of(LinearPlants.model(mode))
                .modes()
                .get(0)
                .responses()
                .get(0);
    }

    private static String sentence(Lag other) {
        return Description.of(LinearPlants.model(PLAIN.at(50, 0.02).mode(), other.mode()))
                .modes()
                .get(1)
                .sentence();
    }

    private static Mode mode(BinaryOperator<double[]> next) {
        return Mode.of(ModeMap.of(next), ModeMap.of((x, u) -> new double[] {x[0]}))
                .withNoise(new double[2], new double[] {1});
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 10, 5000})
    void aFirstOrderLagGivesItsGainAndTimeConstant(double timeConstant) {
        Response response = response(Lag.firstOrder(-3e4, timeConstant).mode());
        assertThat(response.gain()).isCloseTo(-3e4, withinPercentage(0.01));
        assertThat(response.timeConstant()).isCloseTo(timeConstant, withinPercentage(0.01));
        assertThat(response.delay()).isCloseTo(0, within(0.01));
        assertThat(response.period()).isNaN();
    }

    @Test
    void twoLagsGiveAboutTheSlowOneAndADelay() {
        Response response = response(Lag.secondOrder(2, 20, 4).mode());
        assertThat(response.timeConstant()).isCloseTo(20, withinPercentage(5));
        assertThat(response.delay()).isCloseTo(4, within(1.0));
    }

    @Test
    void anOscillationGivesItsPeriodAndFading() {
        Response response = response(Lag.oscillating(2, 15, 12).mode());
        assertThat(response.gain()).isCloseTo(2, withinPercentage(0.01));
        assertThat(response.period()).isCloseTo(12, withinPercentage(1));
        assertThat(response.timeConstant()).isCloseTo(15, withinPercentage(2));
    }

    @Test
    void anUnstablePoleThatHardlyShowsIsPassedOver() {
        Response response =
                response(mode((x, u) -> new double[] {0.5 * x[0] + u[0] + 1e-9 * x[1], 1.001 * x[1] + u[0]}));
        assertThat(response.gain()).isCloseTo(2, withinPercentage(0.1));
        assertThat(response.timeConstant()).isCloseTo(1 / Math.log(2), withinPercentage(0.1));
    }

    @Test
    void anIntegratorHasARateAndNoGain() {
        Mode tank = mode((x, u) -> new double[] {x[0] + 0.3 * u[0], 0});
        assertThat(response(tank).gain()).isNaN();
        assertThat(response(tank).rate()).isCloseTo(0.3, within(1e-6));
        assertThat(Description.of(LinearPlants.model(tank)).toString()).contains("no finite gain");
    }

    @Test
    void aRunawayHasNoGain() {
        Response response = response(mode((x, u) -> new double[] {3 * x[0] + u[0], 0}));
        assertThat(response.course()).isEqualTo(Course.UNSETTLED);
        assertThat(response.gain()).isNaN();
    }

    @Test
    void functionsThatFailAtTheOperatingPointStillGiveTheChain() {
        Description description = Description.of(LinearPlants.model(
                mode((x, u) -> new double[] {Math.sqrt(u[0] - 1), 0}), mode((x, u) -> {
                    throw new IllegalArgumentException();
                })));
        assertThat(description.toString()).doesNotContain("NaN", "Infinity");
        assertThat(description.modes()).allSatisfy(mode -> {
            assertThat(mode.share()).isCloseTo(0.5, within(1e-9));
            assertThat(mode.stay()).isCloseTo(200, within(1e-6));
            assertThat(mode.next()).hasValue(1 - mode.mode());
            assertThat(mode.linearisation()).isEmpty();
        });
    }

    @Test
    void theSentenceNamesWhatDiffers() {
        assertThat(sentence(PLAIN.at(44, 0.02)))
                .startsWith("temperature is 12% lower at the same heater than in mode 0");
        assertThat(sentence(PLAIN.at(50, 0.06))).contains("noise of temperature is 3 times as large");
        assertThat(sentence(Lag.firstOrder(2, 5).at(50, 0.02))).contains("twice as fast");
        assertThat(sentence(Lag.firstOrder(1, 10).at(50, 0.02))).contains("half as strongly");
        assertThat(sentence(PLAIN.at(50, 0.021))).startsWith("No level, gain");
    }

    @Test
    void copiesAreCalledCopies() {
        Mode mode = PLAIN.mode();
        assertThat(Description.of(LinearPlants.model(mode, mode)).summary()).contains("copy of mode 0");
    }

    @Test
    void staysThatHideTheSteadyStateAreSaidTo() {
        Description description = Description.of(
                LinearPlants.model(PLAIN.mode(), Lag.firstOrder(2, 400).mode()));
        assertThat(description.toString()).containsOnlyOnce("Stays are too short");
        assertThat(description.modes().get(1).responses().get(0).gainInStay())
                .isCloseTo(2 * (1 - Math.exp(-0.5)), withinPercentage(1));
    }

    @Test
    void twelveModesWithLongAndHostileNamesFitTheWidthAsPlainText() {
        String name = "\033[2J%s\n" + "long".repeat(30);
        SwitchingModel ring = LinearPlants.model(IntStream.range(0, 12)
                .mapToObj(k ->
                        Lag.secondOrder(1e-9 * (k + 1), 300, 50).at(k, 1e-12).mode())
                .toArray(Mode[]::new));
        SwitchingModel model = SwitchingModel.builder(new Columns(List.of(name + "u"), List.of(name + "y")))
                .modes(ring.modes())
                .transitions(ring.transitions())
                .modeNames(IntStream.range(0, 12).mapToObj(k -> name + k).toList())
                .samplingStep(12_345.678)
                .build();
        assertThat(Description.of(model).toString().lines())
                .isNotEmpty()
                .allSatisfy(
                        line -> assertThat(line).hasSizeLessThanOrEqualTo(100).doesNotContainPattern("\\p{Cc}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"markov", "labelled", "blended", "averaged-sensor", "gru", "lstm", "published"})
    void aReleasedModelIsDescribedWithWhatItHolds(String name) {
        SwitchingModel model = ModelFile.load(Path.of("src/test/resources/released/0.1.0", name + ".zip"));
        Description description = Description.of(model);
        assertThat(description.toString()).contains("keeps no statistics").doesNotContain("NaN", "Infinity");
        assertThat(description.secondsPerRow()).isEmpty();
        assertThat(description.modes()).hasSameSizeAs(model.modes()).allSatisfy(mode -> {
            assertThat(mode.noise().get(0)).isPositive();
            assertThat(mode.linearisation()).isPresent();
            assertThat(Double.isNaN(mode.share()))
                    .isEqualTo(model.transitions().gate().isPresent()
                            && model.modes().size() > 1);
        });
    }
}
