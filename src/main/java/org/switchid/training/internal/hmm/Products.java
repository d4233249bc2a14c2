package org.switchid.training.internal.hmm;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.switchid.training.internal.regression.NormalEquations;

/**
 * Weighted sums of products of a table's columns. The rows are short and many, so it gathers them into blocks and multiplies
 * column by column, where {@link NormalEquations} goes row by row.
 */
final class Products {
    private static final int BLOCK = 128;
    private static final int TILE = 3;
    private static final int LONG_ROW = 48;

    private final int size;
    private final double[][] columns;
    private final double[][] sums;
    private int waiting;

    /** Takes the rows where they are long enough for vector instructions. */
    private @Nullable NormalEquations byRows;

    Products(int size) {
        this.size = size;
        int padded = (size + TILE - 1) / TILE * TILE;
        columns = new double[padded][BLOCK];
        sums = new double[padded][padded];
        byRows = size >= LONG_ROW ? new NormalEquations(size) : null;
    }

    /** Adds (factor v)(factor v)ᵀ. */
    void add(double factor, double[] row) {
        if (byRows != null) {
            byRows.add(factor, row);
            return;
        }
        for (int i = 0; i < row.length; i++) {
            columns[i][waiting] = factor * row[i];
        }
        if (++waiting == BLOCK) {
            flush();
        }
    }

    /** The sums so far, after which they begin again at 0. */
    DMatrixRMaj take() {
        if (byRows != null) {
            DMatrixRMaj taken = byRows.matrix();
            byRows = new NormalEquations(size);
            return taken;
        }
        flush();
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.data[i * size + j] = sums[i][j];
                matrix.data[j * size + i] = sums[i][j];
                sums[i][j] = 0;
            }
        }
        return matrix;
    }

    private void flush() {
        for (int i = 0; i < columns.length; i += TILE) {
            for (int j = 0; j <= i; j += TILE) {
                addTile(i, j);
            }
        }
        waiting = 0;
    }

    /** Nine sums at once, which the processor keeps in its registers. */
    private void addTile(int i, int j) {
        double[] a = columns[i];
        double[] b = columns[i + 1];
        double[] c = columns[i + 2];
        double[] x = columns[j];
        double[] y = columns[j + 1];
        double[] z = columns[j + 2];
        double ax = 0;
        double ay = 0;
        double az = 0;
        double bx = 0;
        double by = 0;
        double bz = 0;
        double cx = 0;
        double cy = 0;
        double cz = 0;
        for (int t = 0; t < waiting; t++) {
            ax += a[t] * x[t];
            ay += a[t] * y[t];
            az += a[t] * z[t];
            bx += b[t] * x[t];
            by += b[t] * y[t];
            bz += b[t] * z[t];
            cx += c[t] * x[t];
            cy += c[t] * y[t];
            cz += c[t] * z[t];
        }
        addThree(sums[i], j, ax, ay, az);
        addThree(sums[i + 1], j, bx, by, bz);
        addThree(sums[i + 2], j, cx, cy, cz);
    }

    private static void addThree(double[] row, int from, double first, double second, double third) {
        row[from] += first;
        row[from + 1] += second;
        row[from + 2] += third;
    }
}
