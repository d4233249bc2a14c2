package org.switchid.plants;

import static org.switchid.plants.Blueprint.vector;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Vectors;
import org.switchid.model.ModeMap;
import org.switchid.model.Transitions;
import org.switchid.plants.Blueprint.Equations;

/**
 * One or two loops, in each of which an unlogged actuator comes on when the controlled value falls below -1 and goes off
 * when it rises above 1. Bit i of the mode is loop i's actuator. The state holds each loop's value and delivered power in turn.
 */
final class FeedbackBlueprints {
    /** The true model's log-odds against a switch in the middle of the band. They fall to 0 at its edge. */
    private static final double SHARPNESS = 12;

    private FeedbackBlueprints() {}

    /**
     * A room and its radiator, or a tank and its pump.
     *
     * @param reach half the distance between where the value would settle if always on and if always off
     * @param duty the share of the time for which the actuator is on
     * @param valueLag the value's time constant in rows
     * @param powerLag the delivered power's, or 0 if the actuator acts at once
     */
    private record Loop(double reach, double duty, double valueLag, double powerLag) {
        static Loop draw(Dice dice) {
            double reach = dice.uniform(4, 10);
            double crossing = dice.uniform(35, 90);
            return new Loop(
                    reach, dice.uniform(0.35, 0.65), crossing * reach / 2, dice.chance(0.6) ? dice.uniform(2, 8) : 0);
        }

        double nextValue(double value, double power, int on, double load) {
            double drive = powerLag == 0 ? on - duty : power;
            return value + (2 * reach * drive + 0.1 * reach * load - value) / valueLag;
        }

        double nextPower(double power, int on) {
            return powerLag == 0 ? 0 : power + (on - duty - power) / powerLag;
        }
    }

    static Blueprint feedback(Dice dice) {
        List<Loop> loops = Stream.generate(() -> Loop.draw(dice))
                .limit(dice.chance(0.25) ? 2 : 1)
                .toList();
        List<Signal> load = dice.chance(0.6)
                ? List.of(Signal.noise(0, 1, dice.uniform(50, 300)).smoothed(10))
                : List.of();
        double noise = dice.logUniform(0.004, 0.04);
        int count = loops.size();
        List<Equations> modes = IntStream.range(0, 1 << count)
                .mapToObj(mode -> new Equations(
                        (x, u) -> next(loops, mode, x, u.length == 0 ? 0 : u[0]),
                        vector(2 * count, i -> i % 2 == 0 ? 0.01 * noise * noise : 0),
                        (x, u) -> vector(count, loop -> x[2 * loop]),
                        vector(count, loop -> noise * noise)))
                .toList();
        return new Blueprint(
                "hysteresis through "
                        + loops.stream()
                                .map(loop -> loop.powerLag == 0 ? "one lag" : "two lags")
                                .toList(),
                load,
                modes,
                new Schedule(run -> relays(count, run), softRelays(count)),
                vector(2 * count, i -> i % 2 == 0 ? 0.2 : 0.02),
                false);
    }

    private static double[] next(List<Loop> loops, int mode, double[] state, double load) {
        double[] next = new double[state.length];
        for (int i = 0; i < loops.size(); i++) {
            next[2 * i] = loops.get(i).nextValue(state[2 * i], state[2 * i + 1], on(mode, i), load);
            next[2 * i + 1] = loops.get(i).nextPower(state[2 * i + 1], on(mode, i));
        }
        return next;
    }

    private static ToIntFunction<double[]> relays(int loops, Dice dice) {
        int[] mode = {dice.integer(0, (1 << loops) - 1)};
        return state -> {
            for (int loop = 0; loop < loops; loop++) {
                if (state[2 * loop] * (2 * on(mode[0], loop) - 1) > 1) {
                    mode[0] ^= 1 << loop;
                }
            }
            return mode[0];
        };
    }

    /** The matrix holds each actuator where it is, and the gate outweighs it once the value has left the band. */
    private static Transitions softRelays(int loops) {
        int modes = 1 << loops;
        double[][] matrix = IntStream.range(0, modes)
                .mapToObj(from -> vector(modes, to -> StrictMath.exp(-SHARPNESS * Integer.bitCount(from ^ to))))
                .toArray(double[][]::new);
        Stream.of(matrix).forEach(Vectors::normalise);
        return Transitions.markov(matrix)
                .drivenBy(ModeMap.of((x, u) -> vector(
                        modes,
                        to -> IntStream.range(0, loops)
                                .mapToDouble(loop -> -SHARPNESS * on(to, loop) * x[2 * loop])
                                .sum())));
    }

    private static int on(int mode, int loop) {
        return (mode >> loop) & 1;
    }
}
