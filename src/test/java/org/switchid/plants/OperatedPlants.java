package org.switchid.plants;

import java.time.LocalDateTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Columns;
import org.switchid.data.Recording;

/** Plants as they are run. The first seed draws a plant's parameters, and the second one of its runs. */
public final class OperatedPlants {
    private static final LocalDateTime NEW_YEAR = LocalDateTime.of(2024, 1, 1, 0, 0);

    private OperatedPlants() {}

    /** A lag whose gain halves in mode 1, if it has two modes. A PI controller holds it at a setpoint that steps, unless the loop is open. */
    public static Recording lag(long plant, long run, int modes, boolean closed, int rows) {
        SplittableRandom drawn = new SplittableRandom(plant);
        double pole = drawn.nextDouble(0.7, 0.92);
        double gain = drawn.nextDouble(1, 3);
        double proportional = drawn.nextDouble(0.3, 0.6) / (1 - pole) / gain * 0.6;
        double integral = drawn.nextDouble(0.03, 0.1) / gain;
        SplittableRandom random = new SplittableRandom(31 * plant + run);
        int[] path = path(random, modes, 200, rows);
        double[][] inputs = new double[rows][1];
        double[][] outputs = new double[rows][1];
        double state = 0;
        double sum = 0;
        double setpoint = 0.7;
        for (int t = 0; t < rows; t++) {
            setpoint = random.nextInt(150) == 0 ? random.nextDouble(-1, 1) : setpoint;
            outputs[t][0] = state + (closed ? 0.03 : 0.005) * random.nextGaussian();
            sum += integral * (setpoint - outputs[t][0]);
            inputs[t][0] = closed ? proportional * (setpoint - outputs[t][0]) + sum : setpoint / gain;
            state = pole * state
                    + (1 - pole) * gain * inputs[t][0] / (1 + path[t])
                    + (closed ? 0.02 : 0) * random.nextGaussian();
        }
        return Recording.of(inputs, outputs).withModes(path);
    }

    /** A load that comes and goes at any time, on a daily swing that is several times as large. */
    public static Recording dailySwing(long plant, long run, int days) {
        SplittableRandom drawn = new SplittableRandom(plant);
        int minutes = new int[] {10, 15, 30, 60}[drawn.nextInt(4)];
        double swing = drawn.nextDouble(2, 5);
        double phase = drawn.nextDouble(2 * Math.PI);
        SplittableRandom random = new SplittableRandom(31 * plant + run);
        int[] path = path(random, 2, 60, days * 1440 / minutes);
        return onTheClock(random, minutes, path, (time, row) -> {
            double angle = 2 * Math.PI * time.toLocalTime().toSecondOfDay() / 86_400 + phase;
            return 10 + swing * (Math.sin(angle) + 0.3 * Math.sin(2 * angle)) + path[row] + 0.2 * random.nextGaussian();
        });
    }

    /** A building that is open from Monday to Friday. Its noise has a standard deviation of 2. */
    public static Recording office(long plant, long run, int weeks) {
        SplittableRandom drawn = new SplittableRandom(plant);
        int minutes = new int[] {15, 30, 60}[drawn.nextInt(3)];
        int opens = 6 + drawn.nextInt(4);
        int closes = 16 + drawn.nextInt(5);
        SplittableRandom random = new SplittableRandom(31 * plant + run);
        return onTheClock(random, minutes, new int[weeks * 7 * 1440 / minutes], (time, row) -> {
            boolean open = time.getDayOfWeek().getValue() <= 5 && time.getHour() >= opens && time.getHour() < closes;
            return 20 + (open ? 40 : 0) + 2 * random.nextGaussian();
        });
    }

    private static Recording onTheClock(
            SplittableRandom random, int minutes, int[] path, ToDoubleBiFunction<LocalDateTime, Integer> output) {
        LocalDateTime start = NEW_YEAR.plusMinutes((long) minutes * random.nextInt(10_000));
        List<LocalDateTime> times = IntStream.range(0, path.length)
                .mapToObj(t -> start.plusMinutes((long) minutes * t))
                .toList();
        return levels(path, t -> output.applyAsDouble(times.get(t), t))
                .withTimes(times.stream().map(LocalDateTime::toString).toList())
                .withStep(60.0 * minutes);
    }

    /** Levels 100 apart, which follow each other in turn. Each lasts its own number of rows, give or take two. */
    public static Recording timer(long plant, long run, int modes, int rows) {
        int[] stays = new SplittableRandom(plant).ints(modes, 35, 70).toArray();
        SplittableRandom random = new SplittableRandom(31 * plant + run);
        int[] path = new int[rows];
        for (int t = 0, mode = 0, left = random.nextInt(1, stays[0]); t < rows; t++, left--) {
            if (left == 0) {
                mode = (mode + 1) % modes;
                left = stays[mode] + random.nextInt(-2, 3);
            }
            path[t] = mode;
        }
        return levels(path, t -> 100 * path[t] + 3 * random.nextGaussian());
    }

    /** Machines with two levels that lie 1 apart, each read with an offset of several times that. */
    public static List<Recording> fleet(long plant, long run, int machines) {
        double spread = new SplittableRandom(plant).nextDouble(1.5, 10);
        SplittableRandom random = new SplittableRandom(31 * plant + run);
        return Stream.generate(() -> {
                    double offset = spread * random.nextGaussian();
                    int[] path = path(random, 2, 50, 300);
                    return levels(path, t -> offset + path[t] + 0.3 * random.nextGaussian());
                })
                .limit(machines)
                .toList();
    }

    private static Recording levels(int[] path, IntToDoubleFunction output) {
        return Recording.ofColumns(Columns.numbered(0, 1), new double[0][], new double[][] {
                    IntStream.range(0, path.length).mapToDouble(output).toArray()
                })
                .withModes(path);
    }

    private static int[] path(SplittableRandom random, int modes, int stay, int rows) {
        int[] path = new int[rows];
        for (int t = 0, mode = random.nextInt(modes); t < rows; t++) {
            mode = random.nextInt(stay) == 0 ? (mode + 1) % modes : mode;
            path[t] = mode;
        }
        return path;
    }
}
