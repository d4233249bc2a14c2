package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.switchid.Slow;
import org.switchid.SwitchId;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.WearingFleet;
import org.switchid.training.EmTrainer;
import org.switchid.training.TrainingSettings;

class EventsTest {

    private static final int FROM = 400;
    private static final int TO = 900;

    /** Two sensors of one temperature, which wanders about 50 by a few degrees. */
    private static Recording twins(int rows, long seed, IntToDoubleFunction fault, boolean inBoth) {
        Random random = new Random(seed);
        double[][] outputs = new double[rows][];
        double swing = 0;
        for (int t = 0; t < rows; t++) {
            swing = 0.9 * swing + random.nextGaussian();
            double added = t >= FROM && t < TO ? fault.applyAsDouble(t - FROM) : 0;
            outputs[t] = new double[] {
                50 + swing + added + 0.1 * random.nextGaussian(),
                50 + swing + (inBoth ? added : 0) + 0.1 * random.nextGaussian()
            };
        }
        return Recording.of(new double[rows][0], outputs);
    }

    private static final SwitchingModel MODEL = SwitchId.fit(
                    TrainingSettings.builder().modes(1).hidden().build(), twins(3000, 1, t -> 0, false))
            .model();

    private static List<Event> events(Recording recording) {
        return Inference.of(MODEL).alarms(recording).events();
    }

    private static Recording withFirst(IntToDoubleFunction reading) {
        Recording healthy = twins(1200, 2, t -> 0, false);
        double[] first = healthy.outputColumn(0);
        IntStream.range(FROM, TO).forEach(t -> first[t] = reading.applyAsDouble(t));
        return Recording.ofColumns(healthy.columns(), new double[0][], new double[][] {first, healthy.outputColumn(1)});
    }

    @Test
    void aHealthyLogHasNone() {
        assertThat(events(twins(1200, 2, t -> 0, false))).isEmpty();
    }

    @Test
    void aSinkingThatTheFilterFollowsIsOneEvent() {
        assertThat(events(twins(TO, 2, t -> -0.05 * t, true))).singleElement().satisfies(event -> {
            assertThat(event.kind()).isIn(Event.Kind.LEVEL, Event.Kind.SHIFT);
            assertThat(event.startRow()).isBetween((long) FROM, FROM + 300L);
            assertThat(event.size()).isBetween(-25.0, -10.0);
        });
    }

    @Test
    void twinsThatPartAreOneEventThatBeginsAndEndsWithTheFault() {
        assertThat(events(twins(1200, 2, t -> 1, false))).singleElement().satisfies(event -> {
            assertThat(event.startRow()).isBetween((long) FROM, FROM + 15L);
            assertThat(event.endRow()).isBetween(TO - 1L, TO + 20L);
        });
    }

    @Test
    void aStuckAndAMissingSensorAreNamed() {
        assertThat(events(withFirst(t -> 50))).extracting(Event::kind).containsExactly(Event.Kind.STUCK);
        assertThat(events(withFirst(t -> Double.NaN)))
                .extracting(Event::kind, Event::signal)
                .containsExactly(Tuple.tuple(Event.Kind.GAP, "y0"));
    }

    @Test
    void aGapInTheTimesIsAnEventOfItsLengthButAChangeOfZoneIsNone() {
        List<String> times = IntStream.range(0, 200)
                .mapToObj(t -> Instant.parse("2024-03-31T00:00:00Z").plusSeconds(60L * (t < 150 ? t : t + 30)))
                .map(time -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(ZoneId.of("Europe/Berlin"))))
                .toList();
        assertThat(events(twins(200, 2, t -> 0, false).withTimes(times).withStep(60)))
                .extracting(Event::kind, Event::startRow, Event::size)
                .containsExactly(Tuple.tuple(Event.Kind.GAP, 149L, 1860.0));
    }

    @Test
    void anOnDelayHoldsBackShortAlarms() {
        EventDetector detector = new EventDetector(MODEL.columns(), 0.001, 3);
        Event.Evidence strong = new Event.Evidence(50, Event.Kind.SHIFT, 1, 2);
        assertThat(detector.update(0, "", strong)).isEmpty();
        assertThat(detector.update(1, "", strong)).isEmpty();
        assertThat(detector.update(2, "", strong))
                .contains(new Event(Event.Kind.SHIFT, "y1", 0, 2, "", "", 2, 50, false));
    }

    @Test
    @Slow
    void machinesThatWearOutAreWarnedOfAndYoungOnesAreNot() {
        WearingFleet fleet = new WearingFleet(4);
        Inference inference = Inference.of(
                new EmTrainer(TrainingSettings.builder().modes(1).hidden().build())
                        .fit(new Dataset(IntStream.range(0, 20)
                                .mapToObj(fleet::life)
                                .map(WearingFleet::youth)
                                .toList()))
                        .model());
        for (int machine = 20; machine < 25; machine++) {
            Alarms alarms = inference.alarms(fleet.life(machine));
            assertThat(IntStream.range(alarms.rows() - 30, alarms.rows()).filter(alarms::isAlarm))
                    .isNotEmpty();
            assertThat(IntStream.range(0, alarms.rows() / 3)
                            .filter(alarms::isAlarm)
                            .count())
                    .isLessThan(5);
        }
    }
}
