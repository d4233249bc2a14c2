package org.switchid.network.internal;

import java.util.stream.IntStream;
import org.switchid.network.Activation;
import org.switchid.network.internal.Nonlinearity.Kind;

/** The activations and their slopes. Java 17's own tanh and atan are native calls that would take most of a step. */
public final class Activations {
    private static final int KNOTS = 64;
    private static final double[] ARCTAN_AT_KNOT = IntStream.rangeClosed(0, KNOTS)
            .mapToDouble(k -> StrictMath.atan((double) k / KNOTS))
            .toArray();

    /** Beyond this, tanh is 1 to the last digit. */
    private static final int TANH_REACH = 20;

    private static final int TANH_KNOTS = 32;
    private static final int MIDDLE_KNOT = TANH_REACH * TANH_KNOTS;
    private static final double[] TANH_AT_KNOT = IntStream.rangeClosed(-MIDDLE_KNOT, MIDDLE_KNOT)
            .mapToDouble(k -> StrictMath.tanh((double) k / TANH_KNOTS))
            .toArray();

    private Activations() {}

    /** Replaces values by their activations. */
    public static void apply(Activation activation, double[] values) {
        apply(Nonlinearity.of(activation.toDl4j()).orElseThrow(), values, new double[values.length], 0, values.length);
    }

    /** Replaces a run of values by their activations, and writes the slopes beside them. */
    static void apply(Nonlinearity activation, double[] values, double[] slopes, int start, int size) {
        Kind kind = activation.kind();
        if (kind == Kind.TANH) {
            tanh(values, start, size);
            for (int i = start; i < start + size; i++) {
                slopes[i] = 1 - values[i] * values[i];
            }
            return;
        }
        for (int i = start; i < start + size; i++) {
            double z = values[i];
            if (kind == Kind.IDENTITY) {
                slopes[i] = 1;
            } else if (kind == Kind.ARCTAN) {
                values[i] = arctan(z);
                slopes[i] = 1 / (1 + z * z);
            } else if (kind == Kind.SIGMOID) {
                double value = 1 / (1 + Math.exp(-z));
                values[i] = value;
                slopes[i] = value * (1 - value);
            } else if (kind == Kind.RELU) {
                values[i] = Math.max(0, z);
                slopes[i] = z > 0 ? 1 : 0;
            } else {
                applyRare(activation, values, slopes, i);
            }
        }
    }

    /** Apart, so that the loop over the usual kinds stays small enough to inline. */
    private static void applyRare(Nonlinearity activation, double[] values, double[] slopes, int i) {
        Kind kind = activation.kind();
        double a = activation.a();
        double b = activation.b();
        double z = values[i];
        if (kind == Kind.LEAKY_RELU) {
            slopes[i] = z < 0 ? a : 1;
            values[i] = slopes[i] * z;
        } else if (kind == Kind.ELU) {
            slopes[i] = z < 0 ? a * Math.exp(z) : b;
            values[i] = z < 0 ? slopes[i] - a : b * z;
        } else if (kind == Kind.SWISH) {
            double gate = 1 / (1 + Math.exp(-z * (a + b * z * z)));
            values[i] = z * gate;
            slopes[i] = gate + z * gate * (1 - gate) * (a + 3 * b * z * z);
        } else if (kind == Kind.EXP) {
            values[i] = Math.exp(z);
            slopes[i] = values[i];
        } else if (kind == Kind.POWER) {
            values[i] = power(z, a);
            slopes[i] = powerSlope(z, a);
        } else if (kind == Kind.SOFTSIGN) {
            double shrink = 1 / (1 + Math.abs(z));
            values[i] = z * shrink;
            slopes[i] = shrink * shrink;
        } else {
            double small = Math.exp(-Math.abs(z));
            values[i] = Math.max(0, z) + Math.log(1 + small);
            slopes[i] = (z < 0 ? small : 1) / (1 + small);
        }
    }

    /**
     * Replaces a run of values by their tanh, to an absolute error below 1e-15. About the nearest knot c, tanh(c + r) = (tanh c
     * + tanh r) / (1 + tanh c tanh r), and four terms of the series suffice for tanh r.
     */
    public static void tanh(double[] values, int start, int size) {
        for (int i = start; i < start + size; i++) {
            double z = values[i];
            z = z > TANH_REACH ? TANH_REACH : z < -TANH_REACH ? -TANH_REACH : z;
            int knot = (int) (z * TANH_KNOTS + (MIDDLE_KNOT + 0.5));
            double r = z - (knot - MIDDLE_KNOT) * (1.0 / TANH_KNOTS);
            double square = r * r;
            double small = r - r * square * ((1.0 / 3 - square * (2.0 / 15)) + square * square * (17.0 / 315));
            values[i] = (TANH_AT_KNOT[knot] + small) / (1 + TANH_AT_KNOT[knot] * small);
        }
    }

    /** atan a = atan c + atan((a - c) / (1 + a c)) about the nearest knot c, where four terms of the series suffice. */
    static double arctan(double z) {
        double size = Math.abs(z);
        double a = size > 1 ? 1 / size : size;
        int knot = (int) (a * KNOTS + 0.5);
        double c = (double) knot / KNOTS;
        double r = (a - c) / (1 + a * c);
        double square = r * r;
        double angle = ARCTAN_AT_KNOT[knot] + r * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square * (1.0 / 7))));
        return Math.copySign(size > 1 ? Math.PI / 2 - angle : angle, z);
    }

    /** See {@link Kind#POWER}. */
    public static double power(double z, double exponent) {
        return Math.pow(exponent == Math.rint(exponent) ? z : Math.max(0, z), exponent);
    }

    /** Its slope, which is 0 where it is cut off. */
    public static double powerSlope(double z, double exponent) {
        return z > 0 || exponent == Math.rint(exponent) ? exponent * Math.pow(z, exponent - 1) : 0;
    }
}
