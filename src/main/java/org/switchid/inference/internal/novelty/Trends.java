package org.switchid.inference.internal.novelty;

import java.util.Arrays;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Event;
import org.switchid.inference.internal.StateCopier;

/**
 * Evidence that gathers slowly. Each of the {@link Channels} has running means over three spans, and each output a count of the
 * rows for which it has been stuck or missing. Allocates nothing in a step.
 */
public final class Trends {

    /** The number of running means of each channel. */
    public static final int SPANS = 3;

    /** The row of {@link TrendScale#patience} for a repeated value. */
    public static final int STUCK = 0;

    /** The same for a missing one. */
    public static final int MISSING = 1;

    private static final double[] RATES = {2.0 / 16, 2.0 / 101, 2.0 / 701};

    /** A mean that lies so many spreads out speaks for itself. The slower ones then wait, so that its end is theirs too. */
    private static final double PLAIN = 4;

    /** After innovations whose mean is this large, two rows within {@link #ORDINARY} end the fault at once. */
    private static final double GROSS = 2.5;

    private static final double ORDINARY = 2;

    /** The novelty of a run as long as the patience, and the most that it reaches. */
    private static final double USUAL_THRESHOLD = 3;

    private static final double MOST_OF_RUN = 30;

    private static final Event.Kind[] KINDS = {
        Event.Kind.SHIFT, Event.Kind.SCATTER, Event.Kind.LEVEL, Event.Kind.LEVEL, Event.Kind.RELATION
    };

    private final TrendScale scale;
    private final double chance;
    private final Channels channels;

    /** As {@link TrendScale#spreads}. */
    private final double[][] means;

    /** As {@link TrendScale#patience}. */
    private final double[][] runs;

    private final double[] readings;
    private final double[] ordinary;

    /** Of the last {@link #judge}. */
    private int worstChannel;

    private Event.Kind kind = Event.Kind.SHIFT;

    Trends(int inputs, TrendScale scale) {
        this.scale = scale;
        int outputs = scale.relations().length;
        chance = scale.chance();
        channels = new Channels(inputs, scale.weights(), scale.relations(), scale.settling());
        means = new double[Channels.COUNT * SPANS][outputs];
        runs = new double[2][outputs];
        readings = Vectors.filled(outputs, Double.NaN);
        ordinary = new double[outputs];
    }

    /** The share of a row in the running mean of this span. */
    public static double rate(int span) {
        return RATES[span];
    }

    void reset() {
        channels.reset();
        for (double[] row : means) {
            Arrays.fill(row, 0);
        }
        Arrays.fill(runs[STUCK], 0);
        Arrays.fill(runs[MISSING], 0);
        Arrays.fill(readings, Double.NaN);
        Arrays.fill(ordinary, 0);
    }

    /** Takes a row as {@link Channels#add} does, and its outputs as they were read. */
    void add(int mode, double[] input, double[] output, double[] innovations, double[] read) {
        channels.add(mode, input, output, innovations);
        for (int o = 0; o < read.length; o++) {
            for (int channel = 0; channel < Channels.COUNT; channel++) {
                average(channel, o, standardised(channel, o));
            }
            if (Double.isNaN(read[o])) {
                runs[MISSING][o] += Double.isNaN(readings[o]) ? 0 : 1;
            } else {
                runs[MISSING][o] = 0;
                runs[STUCK][o] = read[o] == readings[o] ? runs[STUCK][o] + 1 : 0;
                readings[o] = read[o];
                ordinary[o] = Math.abs(innovations[o]) < ORDINARY * scale.units()[Channels.INNOVATION][o]
                        ? ordinary[o] + 1
                        : 0;
            }
        }
    }

    private double standardised(int channel, int output) {
        return (channels.values[channel][output] - scale.centres()[channel][output]) / scale.units()[channel][output];
    }

    private void average(int channel, int output, double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        for (int span = 0, test = channel * SPANS; span < SPANS; span++, test++) {
            double mean = means[test][output] + RATES[span] * (value - means[test][output]);
            // No mean stays far beyond the rows, so that even a gross fault is soon over.
            double high = value > -PLAIN ? value + PLAIN : 0;
            double low = value < PLAIN ? value - PLAIN : 0;
            means[test][output] = mean > high ? high : mean < low ? low : mean;
            if ((channel == Channels.SIZE ? means[test][output] : Math.abs(means[test][output]))
                    > PLAIN * scale.spreads()[test][output]) {
                return;
            }
        }
    }

    /** Whether an output has just come back from a gross fault, which its shortest means then forget. */
    boolean recovers(int output) {
        boolean recovers = runs[MISSING][output] == 0
                && ordinary[output] >= 2
                && Math.abs(means[Channels.INNOVATION * SPANS][output]) > GROSS;
        for (int channel = 0; recovers && channel < Channels.COUNT; channel++) {
            if (Math.abs(standardised(channel, output)) < PLAIN) {
                means[channel * SPANS][output] = 0;
            }
        }
        return recovers;
    }

    /** An output's novelty. */
    double judge(int output) {
        double worst = 0;
        worstChannel = Channels.INNOVATION;
        for (int channel = 0; channel < Channels.COUNT; channel++) {
            for (int test = channel * SPANS; test < (channel + 1) * SPANS; test++) {
                double novelty = novelty(channel, test, output, worst);
                if (novelty > worst) {
                    // A fault of the output's own parts it from the others too, and is the better name.
                    worstChannel =
                            channel == Channels.RELATION && worst > USUAL_THRESHOLD && worstChannel != Channels.SIZE
                                    ? worstChannel
                                    : channel;
                    worst = novelty;
                }
            }
        }
        kind = KINDS[worstChannel];
        for (int run = STUCK; run <= MISSING; run++) {
            double novelty = Math.min(MOST_OF_RUN, USUAL_THRESHOLD * runs[run][output] / scale.patience()[run][output]);
            if (novelty > Math.min(worst, USUAL_THRESHOLD)) {
                kind = run == STUCK ? Event.Kind.STUCK : Event.Kind.GAP;
                worst = Math.max(worst, novelty);
            }
        }
        return worst;
    }

    /** By Student's density, as the spread is known only roughly; 0 if it cannot exceed the least that matters. */
    private double novelty(int channel, int test, int output, double least) {
        double freedom = scale.freedoms()[test][output];
        if (freedom <= 0 || (channel == Channels.SIZE && means[test][output] < 0)) {
            return 0;
        }
        double distance = Math.abs(means[test][output]) / scale.spreads()[test][output];
        distance = distance < 1e100 ? distance : 1e100;
        return distance * distance <= (least + chance) * NoveltyScale.GAUSSIAN_DECADE
                ? 0
                : freedom * Math.log1p(distance * distance / freedom) / NoveltyScale.GAUSSIAN_DECADE - chance;
    }

    /** What the last {@link #judge} found. */
    Event.Kind kind() {
        return kind;
    }

    /** How far the output of the last {@link #judge} lay above what was expected, scaled; NaN if the row does not say. */
    double deviation(int output) {
        return channels.values[
                kind != KINDS[worstChannel] || worstChannel < Channels.LEVEL ? Channels.LEVEL : worstChannel][output];
    }

    void copy(StateCopier copier) {
        channels.copy(copier);
        copier.copy(means);
        copier.copy(runs);
        copier.copy(readings, ordinary);
    }
}
