package org.switchid.training.internal.recurrence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.threads.Workers;

/** Finds the windows of the outputs that look most alike, once each is centred and scaled. */
final class LookAlikes {

    static final int[] LENGTHS =
            IntStream.of(8, 4, 2, 1).map(part -> Recurrence.LONGEST / part).toArray();

    /** A window is described by at most so many means of a lone signal, or half as many of each of several. */
    private static final int POINTS = 20;

    /** So many windows of each length look for their nearest, which keeps the work linear in the rows. */
    private static final int SEEKERS = 1000;

    /** A window and the one nearest to it, by their middle rows. */
    record Link(int from, int to, int length) {}

    private final int length;

    /** {@code [point of a signal][first row]}, of norm 1; all 0 where a window is flat or spans two recordings. */
    private final double[][] shapes;

    private LookAlikes(RegressionTable table, List<double[]> signals, int length) {
        this.length = length;
        int points = Math.min(length, signals.size() == 1 ? POINTS : POINTS / 2);
        shapes = new double[points * signals.size()][table.size];
        double[] shape = new double[shapes.length];
        for (int end = 1, start = 0; end <= table.size; end++) {
            start = table.startsSeries(end - 1) ? end - 1 : start;
            int first = end - length;
            if (first >= start) {
                Arrays.fill(shape, 0);
                for (int s = 0; s < signals.size(); s++) {
                    describe(signals.get(s), first, shape, s * points, points);
                }
                double norm = Math.sqrt(Vectors.dot(shape, shape, shape.length));
                for (int i = 0; i < shape.length && norm > 1e-9; i++) {
                    shapes[i][first] = shape[i] / norm;
                }
            }
        }
    }

    /** The links among windows of every length. */
    static List<Link> of(RegressionTable table, Workers workers) {
        List<double[]> signals = IntStream.range(0, table.outputs)
                .mapToObj(output -> table.column(table.regressors + output))
                .toList();
        return workers
                .map(
                        Arrays.stream(LENGTHS).boxed().toList(),
                        length -> new LookAlikes(table, signals, length).links(workers))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private void describe(double[] signal, int first, double[] shape, int offset, int points) {
        double mean = 0;
        for (int t = 0; t < length; t++) {
            shape[offset + t * points / length] += signal[first + t];
            mean += signal[first + t] / points;
        }
        for (int i = 0; i < points; i++) {
            shape[offset + i] -= mean;
        }
    }

    private List<Link> links(Workers workers) {
        int rows = shapes[0].length;
        int seekers = Math.min(rows, SEEKERS);
        List<Link> links = new ArrayList<>();
        double[] likeness = new double[rows];
        for (int i = 0; i < seekers; i++) {
            workers.checkpoint();
            int from = (int) ((long) i * rows / seekers);
            Vectors.combineRows(
                    Arrays.stream(shapes).mapToDouble(point -> point[from]).toArray(), shapes, likeness);
            // Windows that overlap are alike for no reason.
            Arrays.fill(likeness, Math.max(0, from - length + 1), Math.min(rows, from + length), 0);
            int to = Vectors.argMax(likeness);
            if (likeness[to] > 0) {
                links.add(new Link(from + length / 2, to + length / 2, length));
            }
        }
        return links;
    }
}
