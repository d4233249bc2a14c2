package org.switchid.evaluation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.switchid.data.internal.Vectors;

/** Sums over rows, kept for a few hundred blocks of them, so that memory stays flat and stretches can still be compared. */
final class Blocks implements Serializable {

    private static final long serialVersionUID = 1;
    private static final int MOST = 400;

    /** Each block's rows, and then its sums. */
    private final ArrayList<double[]> blocks = new ArrayList<>();

    private long size = 1;
    private long rows;

    /** Begins a row. */
    void next() {
        if (blocks.isEmpty() || blocks.get(blocks.size() - 1)[0] >= size) {
            coarsen();
            blocks.add(new double[1]);
        }
        blocks.get(blocks.size() - 1)[0]++;
        rows++;
    }

    /** Adds to a sum in the last row. */
    void add(int sum, double value) {
        int last = blocks.size() - 1;
        if (blocks.get(last).length <= sum + 1) {
            blocks.set(last, Arrays.copyOf(blocks.get(last), sum + 2));
        }
        blocks.get(last)[sum + 1] += value;
    }

    /** Appends another's rows. */
    void add(Blocks later) {
        later.blocks.forEach(block -> blocks.add(block.clone()));
        rows += later.rows;
        coarsen();
    }

    private void coarsen() {
        while (blocks.size() > MOST) {
            size *= 2;
            List<double[]> fine = List.copyOf(blocks);
            blocks.clear();
            for (double[] block : fine) {
                int last = blocks.size() - 1;
                if (last >= 0 && blocks.get(last)[0] + block[0] <= size) {
                    blocks.set(last, sum(blocks.get(last), block));
                } else {
                    blocks.add(block);
                }
            }
        }
    }

    private static double[] sum(double[] first, double[] second) {
        double[] sum = Arrays.copyOf(first, Math.max(first.length, second.length));
        Vectors.addScaledAt(sum, 0, 1, second);
        return sum;
    }

    long rows() {
        return rows;
    }

    /** Every sum over all rows, as far as any was added to. */
    double[] totals() {
        double[] all = blocks.stream().reduce(new double[1], Blocks::sum);
        return Arrays.copyOfRange(all, 1, all.length);
    }

    /** The sums, each times its weight, over each of so many stretches of about as many rows. */
    double[] stretches(int count, IntToDoubleFunction weight) {
        double[] stretches = new double[count];
        double before = 0;
        for (double[] block : blocks) {
            for (int sum = 1; sum < block.length; sum++) {
                double factor = weight.applyAsDouble(sum - 1);
                stretches[(int) (count * before / rows)] += factor == 0 ? 0 : factor * block[sum];
            }
            before += block[0];
        }
        return stretches;
    }
}
