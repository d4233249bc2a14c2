package org.switchid.evaluation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.switchid.data.internal.Vectors;

/**
 * One output after a step of size 1, and what can be read from that curve. A fitted model has poles that no input excites or no
 * output shows, so its eigenvalues would mislead where this does not.
 */
final class StepResponse {
    /** The longest run, in rows. */
    static final double LONGEST = 1e6;

    /** Every so many samples, the time between them doubles. */
    private static final int SAMPLES_PER_STRIDE = 400;

    /** A response has settled once it stays within this share of its size from its end. */
    private static final double BAND = 0.05;

    private final double[] times;
    private final double[] values;

    private StepResponse(double[] times, double[] values) {
        this.times = times;
        this.values = values;
    }

    /** For each output of x(t+1) = A x + push, y = C x + jump, from x = 0. The curve begins a row before the step. */
    static List<StepResponse> of(double[][] a, double[][] c, double[] push, double[] jump, double rows) {
        DMatrixRMaj transition = new DMatrixRMaj(a);
        DMatrixRMaj added = new DMatrixRMaj(push);
        DMatrixRMaj state = new DMatrixRMaj(push.length, 1);
        List<double[]> states = new ArrayList<>();
        DoubleStream.Builder times = DoubleStream.builder().add(-1);
        for (int time = 0, stride = 1; time <= rows; time += stride) {
            times.add(time);
            states.add(state.data);
            if (states.size() % SAMPLES_PER_STRIDE == 0) {
                added = moved(transition, added, added);
                transition = CommonOps_DDRM.mult(transition, transition, null);
                stride *= 2;
            }
            state = moved(transition, state, added);
        }
        double[] all = times.build().toArray();
        return IntStream.range(0, c.length)
                .mapToObj(o -> new StepResponse(
                        all,
                        DoubleStream.concat(
                                        DoubleStream.of(0),
                                        states.stream().mapToDouble(x -> Vectors.dot(c[o], x, x.length) + jump[o]))
                                .toArray()))
                .toList();
    }

    private static DMatrixRMaj moved(DMatrixRMaj transition, DMatrixRMaj state, DMatrixRMaj added) {
        DMatrixRMaj next = added.copy();
        CommonOps_DDRM.multAdd(transition, state, next);
        return next;
    }

    /** The curve up to a time. */
    StepResponse until(double rows) {
        int length = (int) Arrays.stream(times).filter(time -> time <= rows).count();
        return new StepResponse(Arrays.copyOf(times, length), Arrays.copyOf(values, length));
    }

    double end() {
        return values[values.length - 1];
    }

    double peak() {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    private double duration() {
        return times[times.length - 1];
    }

    boolean settles() {
        return Double.isFinite(peak()) && lastOutside(BAND * peak()) < duration() / 2;
    }

    /** Whether the output still moves one way at about the pace it had. */
    boolean ramps() {
        StepResponse half = until(duration() / 2);
        double slowing = rate() / half.rate();
        return slowing > 0.2 && slowing < 1.5 && !(period() < duration());
    }

    /** The change per row over the second half. */
    double rate() {
        StepResponse half = until(duration() / 2);
        return (end() - half.end()) / (duration() - half.duration());
    }

    /** The rows after which the output stays within 5% of its whole change, or of its peak if it mostly goes back. */
    double settlingTime() {
        return lastOutside(BAND * (lasts() ? Math.abs(end()) : peak())) + 1;
    }

    private double lastOutside(double band) {
        int i = values.length - 1;
        while (i > 0 && Math.abs(values[i] - end()) <= band) {
            i--;
        }
        return times[i];
    }

    /** Whether enough of the response remains for a time to its end to mean something. */
    boolean lasts() {
        return Math.abs(end()) > 0.2 * peak();
    }

    /** That of the swings' fading, or else of the lag with dead time that passes 28% and 63% when this curve does. */
    double timeConstant() {
        List<Swing> swings = swings();
        if (oscillates(swings)) {
            return period() / Math.log(swings.get(0).size / swings.get(2).size);
        }
        return 1.5 * (timeToFall(1) - timeToFall(1.0 / 3));
    }

    /** The dead time of that lag. */
    double delay() {
        return oscillates(swings()) ? Double.NaN : Math.max(0, timeToFall(1) - timeConstant());
    }

    /** When the way still to go has fallen to exp(-exponent). Between samples it is taken to fall exponentially. */
    private double timeToFall(double exponent) {
        int i = 1;
        while (i < values.length - 1 && fallen(i) < exponent) {
            i++;
        }
        double part = (exponent - fallen(i - 1)) / (fallen(i) - fallen(i - 1));
        if (fallen(i) == Double.POSITIVE_INFINITY) {
            // The curve passed its end within this sample, which no exponential does.
            part = (end() * (1 - Math.exp(-exponent)) - values[i - 1]) / (values[i] - values[i - 1]);
        }
        return times[i - 1] + part * (times[i] - times[i - 1]);
    }

    private double fallen(int sample) {
        return -Math.log(Math.max(0, 1 - values[sample] / end()));
    }

    /** The time of a whole swing; NaN unless the output overshoots by a tenth and swings back and forth. */
    double period() {
        List<Swing> swings = swings();
        return oscillates(swings) ? swings.get(2).start - swings.get(0).start : Double.NaN;
    }

    /** Halves of unlike length, or swings that do not fade in turn, are the ripple of several lags and no oscillation. */
    private boolean oscillates(List<Swing> swings) {
        if (swings.size() < 3 || swings.get(0).size < 0.1 * Math.abs(end())) {
            return false;
        }
        double halves = (swings.get(2).start - swings.get(1).start) / (swings.get(1).start - swings.get(0).start);
        return halves > 2.0 / 3
                && halves < 1.5
                && swings.get(0).size > swings.get(1).size
                && swings.get(1).size > swings.get(2).size
                && swings.get(1).size > 0.01 * Math.abs(end());
    }

    /** A stretch on one side of the end value, and its largest distance from it. */
    private record Swing(double start, double size) {}

    private List<Swing> swings() {
        List<Swing> swings = new ArrayList<>();
        for (int i = 1; i < values.length && swings.size() < 4; i++) {
            double before = values[i - 1] - end();
            double now = values[i] - end();
            if (before * now < 0) {
                swings.add(new Swing(times[i - 1] + (times[i] - times[i - 1]) * before / (before - now), 0));
            }
            int last = swings.size() - 1;
            if (last >= 0 && Math.abs(now) > swings.get(last).size) {
                swings.set(last, new Swing(swings.get(last).start, Math.abs(now)));
            }
        }
        return swings;
    }
}
