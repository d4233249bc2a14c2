package org.switchid.plants;

import static org.switchid.plants.Blueprint.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.switchid.plants.Blueprint.Equations;

/** Plants whose outputs follow the mode at once. Gaps between levels are in standard deviations of the noise. */
final class StaticBlueprints {
    private StaticBlueprints() {}

    static Blueprint levels(Dice dice) {
        int outputs = dice.integer(1, 4);
        if (dice.chance(0.25)) {
            return levelsInSlowNoise(dice, outputs);
        }
        if (outputs > 1 && dice.chance(0.35)) {
            return levelsInSharedNoise(dice, outputs);
        }
        // Close levels are the hard ones, and a single range would seldom give them.
        return levels(dice, outputs, dice.chance(0.5) ? dice.uniform(1.5, 3) : dice.logUniform(3, 100));
    }

    static Blueprint levels(Dice dice, int outputs, double gap) {
        return levels(dice, outputs, gap, Schedule.lasting(dice.integer(2, 6), dice));
    }

    /** y = level + white noise. */
    static Blueprint levels(Dice dice, int outputs, double gap, Schedule schedule) {
        List<Equations> modes = Arrays.stream(dice.points(schedule.nearest().modes(), outputs, gap))
                .map(level -> Equations.memoryless((x, u) -> level.clone(), vector(outputs, o -> 1)))
                .toList();
        return new Blueprint(apart(gap), List.of(), modes, schedule);
    }

    /** y = level + x, where each output's x is a first-order autoregression with 95% of the noise's variance. */
    private static Blueprint levelsInSlowNoise(Dice dice, int outputs) {
        double gap = dice.logUniform(4, 30);
        double kept = dice.uniform(0.5, 0.95);
        List<Equations> modes = Arrays.stream(dice.points(dice.integer(2, 6), outputs, gap))
                .map(level -> new Equations(
                        (x, u) -> vector(outputs, o -> kept * x[o]),
                        vector(outputs, o -> 0.95 * (1 - kept * kept)),
                        (x, u) -> vector(outputs, o -> level[o] + x[o]),
                        vector(outputs, o -> 0.05)))
                .toList();
        return new Blueprint(
                apart(gap) + " in autocorrelated noise", List.of(), modes, Schedule.lasting(modes.size(), dice));
    }

    /** y = level + loading x + white noise, where x is white noise that all outputs share. */
    private static Blueprint levelsInSharedNoise(Dice dice, int outputs) {
        double gap = dice.logUniform(2.5, 10);
        double shared = dice.uniform(0.6, 0.97);
        double[] loading = Dice.several(outputs, () -> dice.sign() * Math.sqrt(shared));
        List<Equations> modes = Arrays.stream(dice.points(dice.integer(2, 6), outputs, gap))
                .map(level -> new Equations(
                        (x, u) -> new double[1],
                        new double[] {1},
                        (x, u) -> vector(outputs, o -> level[o] + loading[o] * x[0]),
                        vector(outputs, o -> 1 - shared)))
                .toList();
        return new Blueprint(
                apart(gap) + " in cross-correlated noise", List.of(), modes, Schedule.lasting(modes.size(), dice));
    }

    /** y = white noise of the mode's own size, in some plants on top of an input's effect that is the same in all modes. */
    static Blueprint variances(Dice dice) {
        int outputs = dice.integer(1, 3);
        double ratio = dice.uniform(2.5, 4);
        List<Signal> inputs = dice.chance(0.3) ? List.of(Signal.noise(0, 1, dice.logUniform(1, 30))) : List.of();
        double[] gains = Dice.several(outputs, () -> dice.sign() * dice.uniform(2, 10));
        List<Equations> modes = Arrays.stream(dice.points(dice.integer(2, 2 + outputs), outputs, StrictMath.log(ratio)))
                .map(logDeviation -> Equations.memoryless(
                        (x, u) -> vector(outputs, o -> u.length == 0 ? 0 : gains[o] * u[0]),
                        vector(outputs, o -> StrictMath.exp(2 * logDeviation[o]))))
                .toList();
        return new Blueprint(
                String.format(Locale.ROOT, "noise sizes a factor of %.1f apart", ratio),
                inputs,
                modes,
                Schedule.lasting(modes.size(), dice));
    }

    /** y = ratio u, like an engine's speed over the wheels'. A second output has the inverse ratio, like the torque. */
    static Blueprint ratios(Dice dice) {
        int outputs = dice.integer(1, 2);
        Signal speed =
                Signal.steps(dice.uniform(0.1, 0.4), 1.5, dice.uniform(15, 60)).smoothed(dice.uniform(8, 30));
        double noise = dice.logUniform(0.005, 0.08);
        double[] ratios = dice.ladder(dice.integer(2, 6), 1, 1.2, 1.7);
        double top = ratios[ratios.length - 1];
        List<Equations> modes = Arrays.stream(ratios)
                .mapToObj(ratio -> Equations.memoryless(
                        (x, u) -> vector(outputs, o -> (o == 0 ? ratio : top / ratio) * u[0]),
                        vector(outputs, o -> noise * noise)))
                .toList();
        return new Blueprint(
                "ratios", List.of(speed), modes, Schedule.lasting(modes.size(), dice), new double[1], true);
    }

    /** Close levels in a fixed order, each for a fixed time. */
    static Blueprint phases(Dice dice) {
        int modes = dice.integer(2, 6);
        double gap = dice.uniform(0.9, 1.8);
        // A boundary is uncertain by about 2 / gap² rows, so the phases of closer levels last longer.
        double typical = Math.min(500.0 / modes, dice.uniform(70, 120) / (gap * gap));
        int[] lengths = IntStream.range(0, modes)
                .map(mode -> (int) (typical * dice.uniform(0.6, 1.4)))
                .toArray();
        return levels(dice, dice.integer(1, 4), gap, Schedule.cycle(lengths));
    }

    private static String apart(double gap) {
        return String.format(Locale.ROOT, "levels %.1f sigma apart", gap);
    }
}
