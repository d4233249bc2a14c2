package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.Plant;
import org.switchid.training.EmTrainer;
import org.switchid.training.Models;
import org.switchid.training.TrainingSettings;

class AlarmsTest {
    private static final Plant PLANT = ExamplePlants.vessel();
    private static final Recording FRESH = PLANT.record(6000, 2);
    private static final Inference INFERENCE = Inference.of(
            new EmTrainer(TrainingSettings.builder().modes(3).restarts(2).build())
                    .fit(PLANT.record(1000, 1))
                    .model());

    private static final int FROM = 300;
    private static final int TO = 500;

    /** The first rows of the fresh recording, with the second output changed from one row to another. */
    private static Recording faulty(IntToDoubleFunction reading) {
        Recording head = FRESH.slice(0, 1000);
        double[] broken = head.outputColumn(1);
        IntStream.range(FROM, TO).forEach(t -> broken[t] = reading.applyAsDouble(t));
        return Recording.ofColumns(
                head.columns(),
                new double[][] {head.inputColumn(0), head.inputColumn(1)},
                new double[][] {head.outputColumn(0), broken});
    }

    private static double noise() {
        Trajectory fitted = INFERENCE.segment(FRESH.slice(0, 100));
        return fitted.std(99, 1);
    }

    private static double share(Alarms alarms, int from, int to) {
        return IntStream.range(from, to).filter(alarms::isAlarm).count() / (double) (to - from);
    }

    @Test
    void usualRowsRaiseAlarmsAtAboutTheStatedRateThoughTheModesSwitch() {
        assertThat(share(INFERENCE.alarms(FRESH, 0.05), 0, FRESH.rows())).isBetween(0.02, 0.1);
        assertThat(share(INFERENCE.alarms(FRESH), 0, FRESH.rows())).isLessThan(0.01);
    }

    static Stream<Arguments> faults() {
        Random random = new Random(1);
        double noise = noise();
        return Stream.of(
                Arguments.of("a gross offset", faulty(t -> FRESH.output(t, 1) + 180 * noise)),
                Arguments.of("more noise", faulty(t -> FRESH.output(t, 1) + 5 * noise * random.nextGaussian())),
                Arguments.of("a stuck reading", faulty(t -> FRESH.output(FROM, 1))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultIsOneStretchThatBlamesItsSignal(String name, Recording recording) {
        Alarms alarms = INFERENCE.alarms(recording);
        assertThat(share(alarms, FROM, TO)).isGreaterThan(0.9);
        Alarms healthy = INFERENCE.alarms(FRESH.slice(0, alarms.rows()));
        assertThat(share(alarms, TO + 50, alarms.rows())).isLessThan(share(healthy, TO + 50, alarms.rows()) + 0.01);
        assertThat(alarms.stretches()).anySatisfy(stretch -> {
            assertThat(stretch.startRow()).isBetween(FROM, FROM + 10);
            assertThat(stretch.endRow()).isBetween(TO - 10, TO + 50);
            assertThat(stretch.output()).isEqualTo(FRESH.columns().outputs().get(1));
        });
    }

    @Test
    void aLoneSpikeIsAnAlarmInItsOwnRowAlone() {
        Recording clean = FRESH.slice(0, 400);
        Alarms before = INFERENCE.alarms(clean);
        Alarms after = INFERENCE.alarms(Models.shifted(clean, 1e4, FROM));
        assertThat(IntStream.range(0, 400).filter(t -> after.isAlarm(t) && !before.isAlarm(t)))
                .containsExactly(FROM);
    }

    @Test
    void noRowIsJudgedByALaterOneAndTheFilterAgrees() {
        Recording recording = Models.withGaps(faulty(t -> 0), 0.1);
        Alarms whole = INFERENCE.alarms(recording);
        OnlineFilter filter = INFERENCE.filter();
        for (int t = 0; t < recording.rows(); t++) {
            filter.update(recording.inputs(t), recording.outputs(t));
            assertThat(List.of(filter.novelty(), filter.isAlarm(Alarms.FALSE_ALARMS), filter.blame()))
                    .isEqualTo(List.of(whole.novelty(t), whole.isAlarm(t), whole.blame(t)));
        }
    }

    @Test
    void aModelWithoutStatisticsGoesByItsOwnNoise() {
        Inference truth = Inference.of(PLANT.truth());
        assertThat(share(truth.alarms(FRESH), 0, FRESH.rows())).isLessThan(0.01);
        assertThat(share(truth.alarms(faulty(t -> 0)), FROM, TO)).isGreaterThan(0.9);
    }

    @Test
    void aRateThatIsNoRateIsRefused() {
        assertThatThrownBy(() -> INFERENCE.alarms(FRESH, 5))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("up to 0.1");
    }
}
