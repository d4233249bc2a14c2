package org.switchid.plants;

import static org.switchid.plants.Blueprint.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.switchid.plants.Blueprint.Equations;

/** Plants whose modes act on a state. */
final class DynamicBlueprints {
    private DynamicBlueprints() {}

    static Blueprint gains(Dice dice) {
        int outputs = dice.integer(1, 3);
        return dice.chance(0.35) ? timeConstants(dice, outputs) : gains(dice, outputs, dice.chance(0.5));
    }

    /** Lags whose gain switches. The inputs stay clear of zero, where no gain would show. */
    static Blueprint gains(Dice dice, int outputs, boolean stepwise) {
        List<Signal> inputs = Stream.generate(() -> stepwise
                        ? Signal.steps(0.5, 2, dice.uniform(10, 60))
                        : Signal.noise(1.2, 0.5, dice.logUniform(0.3, 10)))
                .limit(dice.integer(1, 2))
                .toList();
        Lags lags = Lags.draw(dice, inputs.size(), outputs);
        double rows = dice.logUniform(2, 10);
        List<Equations> modes = Arrays.stream(dice.ladder(dice.integer(2, 5), 1, 1.35, 1.9))
                .mapToObj(gain -> lags.with(gain, rows))
                .toList();
        return new Blueprint(
                "gains with " + (stepwise ? "stepwise" : "noisy") + " inputs",
                inputs,
                modes,
                Schedule.lasting(modes.size(), dice));
    }

    /** Lags whose time constant switches. The inputs keep moving, for no time constant shows at rest. */
    private static Blueprint timeConstants(Dice dice, int outputs) {
        boolean stepwise = dice.chance(0.5);
        List<Signal> inputs = Stream.generate(() -> stepwise
                        ? Signal.steps(-2, 2, dice.uniform(4, 10))
                        : Signal.noise(0, 1, dice.logUniform(0.3, 5)))
                .limit(dice.integer(1, 2))
                .toList();
        Lags lags = Lags.draw(dice, inputs.size(), outputs);
        List<Equations> modes = Arrays.stream(dice.ladder(dice.integer(2, 3), dice.uniform(1, 2.5), 2.2, 3.5))
                .mapToObj(rows -> lags.with(1, rows))
                .toList();
        return new Blueprint(
                "time constants with " + (stepwise ? "stepwise" : "noisy") + " inputs",
                inputs,
                modes,
                Schedule.lasting(modes.size(), dice));
    }

    /** One first-order lag for each output, behind its own mix {@code [output][input]} of the inputs. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Lags(double[][] mix, double[] slowness, double noise) {
        static Lags draw(Dice dice, int inputs, int outputs) {
            return new Lags(
                    Stream.generate(() ->
                                    MathArrays.normalizeArray(Dice.several(inputs, () -> dice.uniform(0.2, 1)), 1))
                            .limit(outputs)
                            .toArray(double[][]::new),
                    Dice.several(outputs, () -> dice.logUniform(0.7, 1.5)),
                    dice.logUniform(0.01, 0.1));
        }

        /** x' = x + rate (gain mix u - x), and y = x. */
        Equations with(double gain, double timeConstant) {
            int outputs = mix.length;
            double[] rate = vector(outputs, o -> 1 - StrictMath.exp(-1 / (timeConstant * slowness[o])));
            return new Equations(
                    (x, u) -> vector(
                            outputs, o -> x[o] + rate[o] * (gain * MathArrays.linearCombination(mix[o], u) - x[o])),
                    vector(outputs, o -> 0.04 * noise * noise),
                    (x, u) -> x.clone(),
                    vector(outputs, o -> noise * noise));
        }
    }

    /** Autoregressions of mean 0 and variance 1, which differ in their memory or in the frequency at which they ring. */
    static Blueprint dynamics(Dice dice) {
        int outputs = dice.integer(1, 3);
        double noise = dice.logUniform(0.02, 0.12);
        boolean ringing = dice.chance(0.65);
        List<Equations> modes;
        if (ringing) {
            double[] angles = dice.ladder(dice.integer(2, 4), dice.uniform(0.25, 0.35), 1.8, 2);
            double radius = dice.uniform(0.93, 0.98);
            modes = Arrays.stream(angles)
                    .mapToObj(angle ->
                            autoregression(2 * radius * StrictMath.cos(angle), -radius * radius, outputs, noise))
                    .toList();
        } else {
            double[] poles = {dice.uniform(0.93, 0.98), dice.uniform(0, 0.3), dice.uniform(-0.95, -0.85)};
            modes = Arrays.stream(poles, 0, dice.integer(2, 3))
                    .mapToObj(pole -> autoregression(pole, 0, outputs, noise))
                    .toList();
        }
        return new Blueprint(
                ringing ? "oscillations" : "autoregressions", List.of(), modes, Schedule.lasting(modes.size(), dice));
    }

    /** y(t + 1) = first y(t) + second y(t - 1) + noise. The state holds each output's y(t) and y(t - 1) in turn. */
    private static Equations autoregression(double first, double second, int outputs, double noise) {
        // By the Yule-Walker equations, this drive gives y a variance of 1.
        double drive = (1 + second) * ((1 - second) * (1 - second) - first * first) / (1 - second);
        return new Equations(
                (x, u) -> vector(2 * outputs, i -> i % 2 == 0 ? first * x[i] + second * x[i + 1] : x[i - 1]),
                vector(2 * outputs, i -> i % 2 == 0 ? drive : 0),
                (x, u) -> vector(outputs, o -> x[2 * o]),
                vector(outputs, o -> noise * noise));
    }

    /** A store that fills, rests and empties at the mode's rate, between limits. Each output reads its level in noise of 1. */
    static Blueprint trends(Dice dice) {
        int outputs = dice.integer(1, 2);
        double gap = dice.logUniform(0.25, 3);
        double[] slopes = Arrays.stream(new double[] {1, -1, 0, 2.3, -2.3}, 0, dice.integer(2, 5))
                .map(slope -> slope * gap * dice.uniform(0.9, 1.15))
                .toArray();
        double limit = gap * dice.uniform(80, 200);
        List<Equations> modes = Arrays.stream(slopes)
                .mapToObj(slope -> new Equations(
                        (x, u) -> new double[] {x[0] + slope},
                        new double[] {0.01 * gap * gap},
                        (x, u) -> vector(outputs, o -> x[0]),
                        vector(outputs, o -> 1)))
                .toList();
        return new Blueprint(
                String.format(Locale.ROOT, "slopes %.1f sigma a row apart", gap),
                List.of(),
                modes,
                Schedule.lasting(modes.size(), dice, (mode, x) -> Math.signum(slopes[mode]) * x[0] > limit),
                new double[] {limit * limit / 9},
                false);
    }

    /** Brief modes that each row tells: clear levels, or a direct gain and offset on top of a lag that all modes share. */
    static Blueprint fast(Dice dice) {
        int outputs = dice.integer(1, 3);
        Schedule schedule = Schedule.brief(dice.integer(2, 4));
        if (dice.chance(0.4)) {
            return StaticBlueprints.levels(dice, outputs, dice.logUniform(4.5, 20), schedule);
        }
        int count = schedule.nearest().modes();
        double[][] gains = dice.points(count, outputs, 1);
        double[][] offsets = dice.points(count, outputs, dice.uniform(0.2, 1));
        double kept = dice.uniform(0.4, 0.9);
        double noise = dice.logUniform(0.02, 0.07);
        List<Equations> modes = IntStream.range(0, count)
                .mapToObj(mode -> new Equations(
                        (x, u) -> new double[] {kept * x[0] + (1 - kept) * u[0]},
                        new double[] {0.04 * noise * noise},
                        (x, u) -> vector(outputs, o -> x[0] + gains[mode][o] * u[0] + offsets[mode][o]),
                        vector(outputs, o -> noise * noise)))
                .toList();
        return new Blueprint("direct gains", List.of(Signal.noise(0, 1, dice.logUniform(0.3, 2))), modes, schedule);
    }
}
