package org.switchid.benchmark;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Times rivals in turns, so that a change in the machine's speed falls on all alike. */
final class Stopwatch {
    private Stopwatch() {}

    /** Each task's median wall time in seconds over these rounds, which follow the unmeasured ones. */
    static double[] medians(int unmeasured, int rounds, Runnable... tasks) {
        double[][] seconds = new double[tasks.length][rounds];
        for (int round = -unmeasured; round < rounds; round++) {
            for (int task = 0; task < tasks.length; task++) {
                seconds[task][Math.max(0, round)] = seconds(tasks[task]);
            }
        }
        return Arrays.stream(seconds)
                .mapToDouble(times -> StatUtils.percentile(times, 50))
                .toArray();
    }

    static double seconds(Runnable task) {
        long begin = System.nanoTime();
        task.run();
        return (System.nanoTime() - begin) / 1e9;
    }

    /** The heap in use after a collection. */
    static double liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }
}
