package org.switchid.data.internal;

import java.util.Arrays;

/**
 * Small loops over primitive arrays. The long ones index every array by the same variable, which is the form that the
 * JIT compiler vectorises.
 */
public final class Vectors {
    private Vectors() {}

    /** The sum of a[i] b[i] over the first {@code length} entries. */
    public static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The sum of a[i] b[offset + i] over all of a, in four chains so that the additions overlap. */
    public static double dotAt(double[] a, double[] b, int offset) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            s0 += a[i] * b[offset + i];
            s1 += a[i + 1] * b[offset + i + 1];
            s2 += a[i + 2] * b[offset + i + 2];
            s3 += a[i + 3] * b[offset + i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i] * b[offset + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds a multiple of each of four rows, from {@code first} on, to the whole of the target in one pass. */
    public static void addFour(double[] target, double a, double b, double c, double d, double[][] rows, int first) {
        addFour(target, a, rows[first], b, rows[first + 1], c, rows[first + 2], d, rows[first + 3]);
    }

    private static void addFour(
            double[] target, double a, double[] p, double b, double[] q, double c, double[] r, double d, double[] s) {
        for (int i = 0; i < target.length; i++) {
            target[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
        }
    }

    /** Adds M v to the target, where M lies row by row in a flat array from this offset on. Rows share a pass, so that their sums overlap. */
    public static void addProduct(double[] target, double[] flat, int offset, double[] vector) {
        int width = vector.length;
        int last = target.length - 1;
        for (int row = 0; row <= last; row += 3) {
            int second = Math.min(row + 1, last);
            int third = Math.min(row + 2, last);
            int p = offset + row * width;
            int q = offset + second * width;
            int r = offset + third * width;
            double a = target[row];
            double b = target[second];
            double c = target[third];
            for (int i = 0; i < width; i++) {
                double entry = vector[i];
                a += flat[p + i] * entry;
                b += flat[q + i] * entry;
                c += flat[r + i] * entry;
            }
            target[row] = a;
            target[second] = b;
            target[third] = c;
        }
    }

    /** Whether any entry is not NaN. */
    public static boolean anyMeasured(double[] values) {
        for (double value : values) {
            if (!Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    /** Adds factor × source to the whole of the target. */
    public static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    /** Adds factor × the whole of the source to the target, from this offset on. */
    public static void addScaledAt(double[] target, int offset, double factor, double[] source) {
        for (int i = 0; i < source.length; i++) {
            target[offset + i] += factor * source[i];
        }
    }

    /** Adds factors[k] × rows[k] to the whole of the target, for every row. */
    public static void addRows(double[] target, double[] factors, double[][] rows) {
        int k = 0;
        for (; k + 4 <= rows.length; k += 4) {
            addFour(target, factors[k], factors[k + 1], factors[k + 2], factors[k + 3], rows, k);
        }
        if (k + 3 == rows.length) {
            addThree(target, factors[k], rows[k], factors[k + 1], rows[k + 1], factors[k + 2], rows[k + 2]);
            return;
        }
        for (; k < rows.length; k++) {
            addScaled(target, factors[k], rows[k]);
        }
    }

    /** Writes the sum of factors[k] × rows[k]. Factors of 0, which are most of a lag's, cost nothing. */
    public static void combineRows(double[] factors, double[][] rows, double[] result) {
        Arrays.fill(result, 0);
        addSomeRows(result, factors, rows, rows.length);
    }

    /** Adds factors[k] × rows[k] to the whole of the target, for those of the first rows whose factor is not 0. */
    public static void addSomeRows(double[] target, double[] factors, double[][] rows, int count) {
        int waiting = 0;
        int p = 0;
        int q = 0;
        int r = 0;
        for (int k = 0; k < count; k++) {
            if (factors[k] != 0) {
                if (waiting == 3) {
                    addFour(target, factors[p], rows[p], factors[q], rows[q], factors[r], rows[r], factors[k], rows[k]);
                }
                waiting = (waiting + 1) & 3;
                p = q;
                q = r;
                r = k;
            }
        }
        if (waiting == 1) {
            addScaled(target, factors[r], rows[r]);
        } else if (waiting > 1) {
            addThree(
                    target,
                    waiting == 3 ? factors[p] : 0,
                    rows[waiting == 3 ? p : q],
                    factors[q],
                    rows[q],
                    factors[r],
                    rows[r]);
        }
    }

    private static void addThree(double[] target, double a, double[] p, double b, double[] q, double c, double[] r) {
        for (int i = 0; i < target.length; i++) {
            target[i] += (a * p[i] + b * q[i]) + c * r[i];
        }
    }

    /** Sets to 0 what has all but faded, before it reaches the subnormal numbers, on which processors are slow. */
    public static void flushTiny(double[][] matrix) {
        for (double[] row : matrix) {
            for (int i = 0; i < row.length; i++) {
                row[i] = Math.abs(row[i]) < 1e-60 ? 0 : row[i];
            }
        }
    }

    /** Multiplies every entry by the factor. */
    public static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    /** The sum of the entries. */
    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Scales the entries to sum to 1, and returns the sum that they had. */
    public static double normalise(double[] values) {
        double sum = sum(values);
        for (int i = 0; i < values.length; i++) {
            values[i] /= sum;
        }
        return sum;
    }

    /** Turns logarithms of weights into probabilities, in place, and returns the logarithm of the weights' sum. */
    public static double softmax(double[] values) {
        double largest = values[argMax(values)];
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.exp(values[i] - largest);
        }
        return largest + Math.log(normalise(values));
    }

    /** The index of the first largest entry. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** Whether no entry is NaN or infinite. */
    public static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** A new array with every entry the same. */
    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    /** A new square matrix with these values on its diagonal. */
    public static double[][] diagonal(double[] values) {
        double[][] matrix = new double[values.length][values.length];
        for (int i = 0; i < values.length; i++) {
            matrix[i][i] = values[i];
        }
        return matrix;
    }

    /** A deep copy. */
    public static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    /** Copies all of the source to the start of the target. */
    public static void copyInto(double[] source, double[] target) {
        System.arraycopy(source, 0, target, 0, source.length);
    }

    /** Sets every entry to 0. */
    public static void clear(double[][] matrix) {
        for (double[] row : matrix) {
            Arrays.fill(row, 0);
        }
    }
}
