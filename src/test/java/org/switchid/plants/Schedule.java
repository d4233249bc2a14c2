package org.switchid.plants;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.switchid.model.Transitions;

/**
 * How a plant really switches, and the nearest that a model can say.
 *
 * @param law starts a run, which is then asked for each row's mode in turn, given that row's state
 * @param nearest the true model's transitions
 */
record Schedule(Function<Dice, ToIntFunction<double[]>> law, Transitions nearest) {
    /** Stays of random length, short enough for 2,000 rows to hold several of each mode. */
    static Schedule lasting(int modes, Dice dice) {
        return lasting(modes, dice, (mode, state) -> false);
    }

    /** The same, but a stay ends early when its mode has driven the state to a limit. */
    static Schedule lasting(int modes, Dice dice, BiPredicate<Integer, double[]> atLimit) {
        int mean = dice.integer(70, Math.min(160, 480 / modes));
        return stays(modes, mean / 4, 2 * mean - mean / 4, atLimit);
    }

    /** Stays of 3 to 6 rows. */
    static Schedule brief(int modes) {
        return stays(modes, 3, 6, (mode, state) -> false);
    }

    private static Schedule stays(int modes, int shortest, int longest, BiPredicate<Integer, double[]> atLimit) {
        double leave = 2.0 / (shortest + longest);
        double[][] matrix = new double[modes][modes];
        for (int from = 0; from < modes; from++) {
            Arrays.fill(matrix[from], leave / (modes - 1));
            matrix[from][from] = 1 - leave;
        }
        return new Schedule(dice -> new Stays(modes, shortest, longest, atLimit, dice), Transitions.markov(matrix));
    }

    /** The modes in turn, each for its own fixed number of rows. A run starts anywhere in the cycle. */
    static Schedule cycle(int[] lengths) {
        int modes = lengths.length;
        double[][] matrix = new double[modes][modes];
        for (int from = 0; from < modes; from++) {
            matrix[from][from] = 1 - 1.0 / lengths[from];
            matrix[from][(from + 1) % modes] = 1.0 / lengths[from];
        }
        int[] cycle = IntStream.range(0, modes)
                .flatMap(mode -> IntStream.range(0, lengths[mode]).map(row -> mode))
                .toArray();
        return new Schedule(
                dice -> {
                    int[] row = {dice.integer(0, cycle.length - 1)};
                    return state -> cycle[row[0]++ % cycle.length];
                },
                Transitions.markov(matrix));
    }

    private static final class Stays implements ToIntFunction<double[]> {
        private final int[] visits;
        private final int shortest;
        private final int longest;
        private final BiPredicate<Integer, double[]> atLimit;
        private final Dice dice;
        private int mode = -1;
        private int length;
        private int age;

        Stays(int modes, int shortest, int longest, BiPredicate<Integer, double[]> atLimit, Dice dice) {
            visits = new int[modes];
            this.shortest = shortest;
            this.longest = longest;
            this.atLimit = atLimit;
            this.dice = dice;
        }

        @Override
        public int applyAsInt(double[] state) {
            if (age == length || (age >= shortest && atLimit.test(mode, state))) {
                mode = next();
                visits[mode]++;
                length = dice.integer(shortest, longest);
                age = 0;
            }
            age++;
            return mode;
        }

        /** Any other mode that is at most one visit ahead of the rarest, so that none is left out for long. */
        private int next() {
            int fewest = others().map(other -> visits[other]).min().orElseThrow();
            return dice.oneOf(others().filter(other -> visits[other] <= fewest + 1)
                    .boxed()
                    .toList());
        }

        private IntStream others() {
            return IntStream.range(0, visits.length).filter(other -> other != mode);
        }
    }
}
