package org.switchid.evaluation.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.evaluation.Description.Portrait;
import org.switchid.evaluation.internal.Differences.Difference;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;

/** Describes each mode, and chooses the sentence that sets it apart. */
public final class Portraits {
    /** A second difference is told if it is at least this share of the first. */
    private static final double WORTH_TELLING = 0.4;

    private final SwitchingModel model;
    private final Wording words;
    private final List<Behaviour> modes;

    private Portraits(SwitchingModel model) {
        this.model = model;
        words = new Wording(model);
        modes = IntStream.range(0, model.modes().size())
                .mapToObj(mode -> new Behaviour(model, mode))
                .toList();
    }

    /** One for each mode. */
    public static List<Portrait> of(SwitchingModel model) {
        Portraits all = new Portraits(model);
        return all.modes.stream().map(all::portrait).toList();
    }

    private Portrait portrait(Behaviour mode) {
        return new Portrait(
                mode.mode,
                mode.mode < model.modeNames().size() ? model.modeNames().get(mode.mode) : "mode " + mode.mode,
                sentence(mode),
                mode.occupancy.share(),
                mode.occupancy.stay(),
                mode.occupancy.next(),
                mode.inputs,
                mode.outputs,
                Arrays.stream(mode.noise).boxed().toList(),
                mode.responses,
                mode.linearisation);
    }

    private String sentence(Behaviour own) {
        if (modes.size() == 1) {
            return "It is the only mode.";
        }
        List<Behaviour> others = modes.stream()
                .filter(other -> other.mode != own.mode)
                .sorted(Comparator.comparingDouble(other -> -other.occupancy.share()))
                .toList();
        Optional<Behaviour> twin =
                others.stream().filter(other -> areCopies(own, other)).findFirst();
        if (twin.isPresent()) {
            return "It is a copy of " + words.mode(twin.get().mode) + ": nothing sets them apart.";
        }
        if (own.occupancy.rows() == 0) {
            return "No training row falls in it.";
        }
        List<Behaviour> used =
                others.stream().filter(other -> other.occupancy.rows() != 0).toList();
        return used.isEmpty() ? "Every training row falls in it." : contrast(own, used);
    }

    /** Against the commonest other mode, and against the most similar one if something else tells those two apart. */
    private String contrast(Behaviour own, List<Behaviour> others) {
        Behaviour usual = others.get(0);
        Behaviour nearest = Collections.min(others, Comparator.comparingDouble(other -> distance(own, other)));
        List<Difference> fromUsual = Differences.between(model, own, usual);
        List<Difference> fromNearest = Differences.between(model, own, nearest);
        if (fromUsual.isEmpty()) {
            return "No level, gain, time constant or noise sets it clearly apart from " + words.mode(usual.mode) + ".";
        }
        Difference first = fromUsual.get(0);
        if (fromNearest.isEmpty()) {
            return told(first, usual) + ", much as in " + words.mode(nearest.mode) + ".";
        }
        if (worthTelling(fromNearest).noneMatch(difference -> difference.aspect() == first.aspect())) {
            return told(first, usual) + ", and " + told(fromNearest.get(0), nearest) + ".";
        }
        return told(first, usual)
                + worthTelling(fromUsual)
                        .skip(1)
                        .filter(next -> !repeats(first, next))
                        .findFirst()
                        .map(next -> ", and " + withoutRepeatedCondition(first, next) + figures(next))
                        .orElse("")
                + ".";
    }

    private static Stream<Difference> worthTelling(List<Difference> differences) {
        return differences.stream()
                .filter(next ->
                        next.size() >= WORTH_TELLING * differences.get(0).size());
    }

    /** A mode that drifts has its mean wherever its stays happen to begin. */
    private static boolean repeats(Difference first, Difference next) {
        return first.aspect() == Differences.Aspect.DRIFT && next.aspect() == Differences.Aspect.LEVEL;
    }

    private static String withoutRepeatedCondition(Difference first, Difference next) {
        boolean same = next.condition().equals(first.condition());
        return next.clause() + (same ? "" : next.condition());
    }

    private double distance(Behaviour own, Behaviour other) {
        return Differences.between(model, own, other).stream()
                .mapToDouble(Difference::size)
                .max()
                .orElse(0);
    }

    private String told(Difference difference, Behaviour other) {
        return difference.clause() + difference.condition() + difference.link() + " " + words.mode(other.mode)
                + figures(difference);
    }

    private static String figures(Difference difference) {
        return difference.figures().isEmpty() ? "" : " (" + difference.figures() + ")";
    }

    private boolean areCopies(Behaviour first, Behaviour second) {
        Mode one = model.modes().get(first.mode);
        Mode two = model.modes().get(second.mode);
        return areSame(one.stateMap(), two.stateMap())
                && areSame(one.outputMap(), two.outputMap())
                && Arrays.equals(one.processNoise(), two.processNoise())
                && Arrays.equals(one.measurementNoise(), two.measurementNoise());
    }

    private static boolean areSame(ModeMap one, ModeMap two) {
        return (one instanceof ModeMap.Neural && two instanceof ModeMap.Neural)
                ? Arrays.equals(one.network().weights(), two.network().weights())
                : one.equals(two);
    }
}
