package org.switchid.training.internal.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.training.ModesBy;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.recurrence.Recurrence;
import org.switchid.training.internal.threads.Workers;

/**
 * Says which segmentation a person means, which no held-out score can. Regressions rank the paths that they find by merit. Those
 * may be the phases of a cycle, so lasting stretches go first if their waveforms differ in a way that neither those phases nor
 * the recordings explain.
 */
public final class Ranking {
    /** Modes whose log-evidence is weaker than this may be chance. */
    public static final double CLEAR_GAIN = 30;

    /** A runner-up with this share of the best merit is still worth a look. */
    private static final double SUPPORTED = 0.3;

    /** One with this share is as good, for all that the merit can tell. */
    private static final double AS_GOOD = 0.9;

    /** A waveform that repeats has at least two cycles of two phases. */
    private static final int PHASES_OF_A_STRETCH = 4;

    /** Those that really differ, best first. None if the user asked for shapes. */
    private final List<Segmentation> byMerit;

    /** The lasting stretches, if they are real or were asked for. */
    private final Optional<Segmentation> byShape;

    private final boolean shapeWins;
    private final Signals signals;
    private Function<List<Series>, List<Series>> unusual = whole -> List.of();
    private final List<String> doubts = new ArrayList<>();

    /** Searches and ranks. The known modes of the rows are the labels. */
    public Ranking(TrainingSettings settings, Signals signals, SplittableRandom random, Workers workers) {
        this.signals = signals;
        Labels labels = new Labels(Paths.of(signals.data), settings.modes());
        if (Arrays.stream(labels.known).allMatch(mode -> mode >= 0)) {
            byMerit = List.of(new Segmentation(labels.known, 0, 0, 0));
            byShape = Optional.empty();
            shapeWins = false;
        } else if (settings.modesBy() == ModesBy.SHAPE) {
            int[] path = signals.recurrence().path(settings.modes());
            byMerit = List.of();
            byShape = Optional.of(new Segmentation(labels.renumbered(path), 0, 0, 0));
            shapeWins = true;
            if (!labels.any() && !signals.recurrence().areAllApart(path)) {
                doubts.add(Doubts.ALIKE_SHAPES);
            }
        } else {
            SegmentationPool pool = new SegmentationPool(settings, signals.data, signals.noiseFloors, random, workers);
            byMerit = pool.ranked(signals.zeros);
            byShape = settings.modesBy() == ModesBy.AUTO && !labels.any()
                    ? realStretches(settings.modes()).map(path -> new Segmentation(path, 0, 0, 0))
                    : Optional.empty();
            shapeWins = byShape.filter(this::outranksPhases).isPresent();
            unusual = whole -> shapeWins ? List.of() : pool.unusual(whole, byMerit.get(0));
            if (!labels.any()) {
                doubt();
            }
        }
    }

    private Optional<int[]> realStretches(int modes) {
        int[] phases = byMerit.get(0).path();
        int[] strata = IntStream.range(0, phases.length)
                .map(t -> signals.recordings[t] * modes + phases[t])
                .toArray();
        return Optional.of(signals.recurrence().path(modes))
                .filter(path -> Stream.of(new int[strata.length], strata)
                        .allMatch(within -> signals.recurrence().separation(path, within) > Recurrence.APART));
    }

    /** Inputs shape the outputs' waveform whatever the plant's mode. And stays of which a stretch holds few, or that far outlast the windows, are no phases of its waveform, so the better parted win. */
    private boolean outranksPhases(Segmentation stretches) {
        int[] phases = byMerit.get(0).path();
        int[] none = new int[phases.length];
        return signals.data.get(0).inputs[0].length == 0
                && (Paths.meanStay(phases)
                                < Math.min(
                                        3 * Recurrence.LONGEST, Paths.meanStay(stretches.path()) / PHASES_OF_A_STRETCH)
                        || signals.recurrence().separation(phases, none)
                                < signals.recurrence().separation(stretches.path(), none));
    }

    private void doubt() {
        byShape.ifPresent(stretches -> {
            if (!shapeWins) {
                doubts.add(Doubts.ofLostStretches(Paths.meanStay(stretches.path())));
            } else if (!alternatives().isEmpty()) {
                doubts.add(Doubts.ofLostPhases(
                        Paths.meanStay(stretches.path()),
                        Paths.meanStay(alternatives().get(0).path())));
            }
        });
        byMerit.stream()
                .skip(1)
                .filter(other -> !shapeWins && isWithin(other, AS_GOOD))
                .findFirst()
                .ifPresent(other ->
                        doubts.add(Doubts.ofRival(Paths.likeness(byMerit.get(0).path(), other.path()))));
    }

    private boolean isWithin(Segmentation other, double share) {
        return other.gain() > 0 && other.merit() >= share * byMerit.get(0).merit();
    }

    /** The winner. */
    public Segmentation best() {
        return shapeWins ? byShape.orElseThrow() : byMerit.get(0);
    }

    boolean isWonByShape() {
        return shapeWins;
    }

    /** The best of those that regressions found. */
    Segmentation byMerit() {
        return byMerit.get(0);
    }

    /** Whether a segmentation is made of the stretches in which a waveform repeats. */
    public boolean isByShape(Segmentation segmentation) {
        return byShape.filter(segmentation::equals).isPresent();
    }

    /** The losers that the data support: the other time scale, and then those that explain not far less than the best. */
    public List<Segmentation> alternatives() {
        return Stream.concat(byShape.stream(), byMerit.stream().filter(other -> isWithin(other, SUPPORTED)))
                .filter(other -> !other.equals(best()))
                .toList();
    }

    /** The stretches of the whole data, of which the ranking has seen a sample, that are unlike the winner's modes. */
    public List<Series> unusual(List<Series> whole) {
        return unusual.apply(whole);
    }

    /** Why the winner should not be taken at face value, in sentences. */
    public List<String> doubts() {
        return doubts;
    }

    /**
     * Much noise hides modes from a regression that a latent state can still tell apart, and a path that hardly switches would teach it
     * nothing. So of the lasting paths that are about as good as one mode, this is the one with the most switches.
     */
    public Segmentation mostTelling() {
        List<Series> data = signals.data;
        return byMerit.stream()
                .filter(one -> one.gain() > best().gain() - CLEAR_GAIN && Paths.areLasting(one.on(data)))
                .max(Comparator.comparingInt(one -> Paths.switches(one.on(data))))
                .orElse(best());
    }
}
