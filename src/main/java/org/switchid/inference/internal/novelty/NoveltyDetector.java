package org.switchid.inference.internal.novelty;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Scale;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Event;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.StateCopier;
import org.switchid.model.SwitchingModel;

/**
 * Tests each output's standardised innovations, in the mode that the row most likely had, for three signs of a fault: a jump, a
 * lasting shift, and more or less scatter. A filter soon follows a fault, so no single row shows the last two. A model that has a
 * {@link TrendScale} adds its {@link Trends}. The novelty is that of the worst test. Allocates nothing in a step.
 */
public final class NoveltyDetector {
    /** The last innovation, about the window's mean. */
    public static final int JUMP = 0;

    /** The window's mean, over its standard deviation with the {@link Leverage}. */
    public static final int SHIFT = 1;

    /** The cube root of the window's variance, which is nearly Gaussian. */
    public static final int SCATTER = 2;

    /** The number of tests of each output. */
    public static final int TESTS = 3;

    /** The most rows that a test looks back. */
    public static final int ROWS = InnovationWindow.ROWS;

    private static final Event.Kind[] KINDS = {Event.Kind.JUMP, Event.Kind.SHIFT, Event.Kind.SCATTER};

    /** Innovations are cut here, so that their squares stay finite. */
    private static final double LARGEST = 1e100;

    /** The values of the last {@link #judge}, {@code [test][output]}; NaN where a test has too few rows. */
    public final double[][] values;

    private final NoveltyScale scale;
    private final InnovationWindow[] windows;
    private final Leverage leverage;
    private final double freedom;

    /** A model whose noise is only assumed may well be better than that. */
    private final boolean quietIsStrange;

    /** 1 for each output that the last row has. */
    private final double[] measured;

    private final @Nullable Trends trends;
    private final double[] spreads;

    /** The last row's standardised innovations, NaN where an output is missing. */
    public final double[] innovations;

    /** Its outputs, NaN also where one was passed over. */
    public final double[] trusted;

    /** Each one's scaled error, and the standard deviation that was predicted for it. */
    private final double[] errors;

    private final double[] stds;

    private int mode;
    private Event.Kind kind = Event.Kind.JUMP;
    private double novelty;
    private int blamed;
    private boolean judged;

    /** With the scale that training measured, or else with the ideal one. */
    public NoveltyDetector(SwitchingModel model) {
        this(
                model,
                NoveltyScale.saved(model)
                        .orElseGet(() ->
                                NoveltyScale.ideal(model.columns().outputs().size(), new double[0][])));
    }

    /** With this scale. */
    public NoveltyDetector(SwitchingModel model, NoveltyScale scale) {
        this.scale = scale;
        int outputs = model.columns().outputs().size();
        windows = Stream.generate(InnovationWindow::new).limit(outputs).toArray(InnovationWindow[]::new);
        leverage = new Leverage(scale.directions(), model.columns().inputs().size() + outputs);
        freedom = model.degreesOfFreedom();
        quietIsStrange = scale.directions().length > 0;
        values = new double[TESTS][outputs];
        measured = new double[outputs];
        trends = TrendScale.saved(model)
                .map(slow -> new Trends(model.columns().inputs().size(), slow))
                .orElse(null);
        spreads = model.scaling().outputs().stream().mapToDouble(Scale::spread).toArray();
        innovations = new double[outputs];
        trusted = new double[outputs];
        errors = new double[outputs];
        stds = new double[outputs];
    }

    /** Goes back to the start of a recording. */
    public void reset() {
        for (InnovationWindow window : windows) {
            window.reset();
        }
        leverage.reset();
        if (trends != null) {
            trends.reset();
        }
    }

    /** Takes the scaled row that the filter has just taken, and its outputs as they were read. The tests wait until they are asked for. */
    public void observe(ModeFilter filter, double[] input, double[] output, double[] read) {
        mode = Vectors.argMax(filter.probabilities);
        // A mode that was too unlikely to be given any weight has no prediction.
        mode = filter.prediction.weights[mode] > 0 ? mode : Vectors.argMax(filter.prediction.weights);
        for (int i = 0; i < input.length; i++) {
            leverage.add(i, input[i]);
        }
        for (int o = 0; o < output.length; o++) {
            measured[o] = Double.isNaN(output[o]) ? 0 : 1;
            errors[o] = output[o] - filter.prediction.means[o][mode];
            stds[o] = Math.sqrt(filter.prediction.variances[o][mode]);
            innovations[o] =
                    Math.copySign(gaussianEquivalent(Math.min(LARGEST, Math.abs(errors[o] / stds[o]))), errors[o]);
            trusted[o] = filter.passedOver[o] ? Double.NaN : output[o];
            if (measured[o] > 0) {
                windows[o].add(innovations[o]);
            }
            if (!Double.isNaN(trusted[o])) {
                leverage.add(input.length + o, output[o]);
            }
        }
        if (trends != null) {
            trends.add(mode, input, trusted, innovations, read);
            for (int o = 0; o < output.length; o++) {
                if (trends.recovers(o)) {
                    windows[o].reset();
                    windows[o].add(innovations[o]);
                }
            }
        }
        judged = false;
    }

    /** The mode that the last row most likely had. */
    public int mode() {
        return mode;
    }

    /** Runs the tests. An output that the last row lacks keeps its verdict, but for the jump. */
    public void judge() {
        double worst = 0;
        blamed = 0;
        double doubt = leverage.value();
        for (int o = 0; o < windows.length; o++) {
            runTests(o, doubt);
            for (int test = 0; test < TESTS; test++) {
                double square = scale.square(test, o, values[test][o]);
                if (square > worst && (quietIsStrange || test != SCATTER || values[test][o] > 1)) {
                    worst = square;
                    blamed = o;
                    kind = KINDS[test];
                }
            }
        }
        novelty = scale.novelty(worst);
        for (int o = 0; trends != null && o < windows.length; o++) {
            double slow = trends.judge(o);
            if (slow > novelty) {
                novelty = slow;
                blamed = o;
                kind = trends.kind();
            }
        }
        judged = true;
    }

    private void runTests(int output, double doubt) {
        InnovationWindow window = windows[output];
        window.summarise();
        values[JUMP][output] = measured[output] > 0 ? Math.abs(window.last() - window.mean) : Double.NaN;
        values[SHIFT][output] = window.mean / Math.sqrt(1.0 / window.count() + doubt);
        values[SCATTER][output] = window.count() == ROWS ? Math.cbrt(window.variance) : Double.NaN;
    }

    /** The Gaussian value whose density has fallen as far, so that heavy tails raise no more alarms than light ones. */
    private double gaussianEquivalent(double value) {
        return Double.isInfinite(freedom)
                ? value
                : Math.sqrt((freedom + 1) * Math.log1p(value * value / (freedom - 2)));
    }

    /** Of the last row: 3 for one as strange as a thousandth of usual rows. */
    public double novelty() {
        if (!judged) {
            judge();
        }
        return novelty;
    }

    /** The output whose test was the worst. */
    public int blamed() {
        if (!judged) {
            judge();
        }
        return blamed;
    }

    /** What the last row shows, in the user's units. */
    public Event.Evidence evidence() {
        int output = blamed();
        Event.Kind shown = kind;
        double size = errors[output];
        if (trends != null) {
            trends.judge(output);
            // A stuck or missing output fails other tests too, but that is its cause.
            shown = trends.kind().compareTo(Event.Kind.STUCK) >= 0 && trends.judge(output) > 1 ? trends.kind() : kind;
            size = shown == Event.Kind.JUMP || Double.isNaN(trends.deviation(output)) ? size : trends.deviation(output);
        }
        if (shown == Event.Kind.SCATTER) {
            // The mean size of a Gaussian error is √(2/π) of its standard deviation.
            size = Math.abs(errors[output]) * Math.sqrt(Math.PI / 2) - stds[output];
        }
        return new Event.Evidence(novelty, shown, output, Double.isFinite(size) ? size * spreads[output] : 0);
    }

    /** The novelty above which this share of usual rows lie. */
    public static double threshold(double falseAlarms) {
        if (!(falseAlarms > 0 && falseAlarms <= 0.1)) {
            throw new BadInputException(
                    "the rate of false alarms must lie above 0 and up to 0.1, but is " + falseAlarms);
        }
        return -Math.log10(falseAlarms);
    }

    /** Saves or restores it. */
    public void copy(StateCopier copier) {
        for (InnovationWindow window : windows) {
            window.copy(copier);
        }
        leverage.copy(copier);
        copier.copy(measured);
        if (trends != null) {
            trends.copy(copier);
            copier.copy(errors, stds);
        }
        judged = false;
    }
}
