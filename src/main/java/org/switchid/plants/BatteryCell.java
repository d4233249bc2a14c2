package org.switchid.plants;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;

/**
 * A simulated lithium cell of 2.9 Ah, sampled every 10 s: an open-circuit voltage curve, a series resistance and one RC
 * pair, with other resistances in charge than in discharge. It is driven to near empty, rested, charged, and so on.
 */
public final class BatteryCell {
    private static final Columns COLUMNS = new Columns(List.of("current_A", "voltage_V"), List.of("soc"));
    private static final double CAPACITY_AH = 2.9;
    private static final double STEP_SECONDS = 10;
    private static final int REST_ROWS = 30;

    private final Random random;
    private double charge = 0.98;
    private double polarisation;
    private double lost;
    private double current;
    private boolean charging;
    private int restLeft;

    private BatteryCell(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** A run from near full. Mode 1 is a positive current, which charges; mode 0 is a negative one; at rest it is unknown. */
    public static Recording record(int rows, long seed) {
        return ageing(rows, seed, 0);
    }

    /** The same for a cell that evenly loses this share of its capacity over the run, while its resistance rises by twice that share. */
    public static Recording ageing(int rows, long seed, double loss) {
        Checks.require(loss >= 0 && loss <= 0.9, "the loss of capacity must lie from 0 to 0.9, but is %s", loss);
        Checks.inRange("rows", rows, 1, Integer.MAX_VALUE);
        BatteryCell cell = new BatteryCell(seed);
        double[][] inputs = new double[rows][];
        double[][] outputs = new double[rows][];
        int[] modes = new int[rows];
        for (int t = 0; t < rows; t++) {
            cell.lost = loss * t / rows;
            cell.chooseCurrent();
            inputs[t] = new double[] {cell.current, cell.voltage() + 0.002 * cell.random.nextGaussian()};
            outputs[t] = new double[] {cell.charge};
            modes[t] = cell.current == 0 ? Recording.UNKNOWN_MODE : cell.current > 0 ? 1 : 0;
            cell.advance();
        }
        return Recording.of(COLUMNS, inputs, outputs).withModes(modes);
    }

    private void chooseCurrent() {
        if (charging ? charge > 0.97 : charge < 0.1) {
            charging = !charging;
            restLeft = REST_ROWS;
        }
        if (restLeft > 0) {
            restLeft--;
            current = 0;
        } else if (charging) {
            current = Math.min(2.9, 25 * (1 - charge));
        } else if (current == 0 || random.nextDouble() < 0.3) {
            boolean braking = charge < 0.95 && random.nextDouble() < 0.15;
            current = braking ? 0.2 + 1.5 * random.nextDouble() : -0.2 - 4.5 * random.nextDouble();
        }
    }

    private double voltage() {
        double openCircuit = 3.4 + 0.5 * charge + 0.28 * charge * charge * charge - 0.5 * StrictMath.exp(-14 * charge);
        double resistance = (current > 0 ? 0.042 : 0.03) * (1 + 0.8 * StrictMath.exp(-6 * charge));
        return openCircuit + resistance * (1 + 2 * lost) * current + polarisation;
    }

    private void advance() {
        polarisation = 0.85 * polarisation + 0.15 * (current > 0 ? 0.028 : 0.02) * current;
        charge += current * STEP_SECONDS / 3600 / (CAPACITY_AH * (1 - lost));
    }
}
