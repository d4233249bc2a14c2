package org.switchid.training.internal.hmm;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.StudentT;

/**
 * A regression for each mode, with errors that are Student's t with a full covariance. Under Gaussian errors, spikes and the
 * rows just after a switch would claim a mode for themselves.
 */
public final class ModeRegressions {
    /** Tails heavy enough for spikes and for the rows after a switch, and light enough to tell variances apart. */
    public static final double USUAL_FREEDOM = 5;

    /** Rows that a mode is this unlikely to own add nothing to its fit, and are most of the rows once the modes part. */
    private static final double NEGLIGIBLE = 1e-3;

    /** What each mode has of its own. */
    public final Tying tying;

    /** Of the errors' t distribution. */
    public final double degreesOfFreedom;

    private final int modes;
    private final StudentT tails;
    private double[][][] coefficients = new double[0][][];
    private final ModeNoise[] noise;
    private final double[] counts;

    /** Regressions that have not been fitted yet. */
    public ModeRegressions(int modes, int outputs, Tying tying, double degreesOfFreedom) {
        this.modes = modes;
        this.tying = tying;
        this.degreesOfFreedom = degreesOfFreedom;
        tails = new StudentT(degreesOfFreedom, outputs);
        noise = new ModeNoise[modes];
        counts = new double[modes];
        Arrays.fill(noise, new ModeNoise(new double[outputs][outputs], Vectors.filled(outputs, 1)));
    }

    /**
     * One step of iteratively reweighted least squares.
     *
     * @param shares each mode's share of each row, {@code [mode][row]}
     * @param last those of the last fit, which say how much each row counts; none for plain least squares
     */
    void fit(RegressionTable table, double[][] shares, @Nullable Densities last) {
        DMatrixRMaj[] products = new DMatrixRMaj[modes];
        Products sums = new Products(table.columns.length);
        Arrays.setAll(products, mode -> products(table, mode, shares[mode], last, sums));
        double[] precisions = Arrays.stream(noise)
                .mapToDouble(one -> Math.exp(-2 * one.logVolume / table.outputs))
                .toArray();
        Vectors.normalise(precisions);
        coefficients = Coefficients.tied(products, table.regressors, tying == Tying.NOISE ? 0 : 1, precisions);
        if (tying.ownSlopes() && modes > 1) {
            fitNoise(table, products);
            for (int mode = 0; mode < modes; mode++) {
                for (int o = 0; o < table.outputs; o++) {
                    coefficients[mode][o] =
                            Coefficients.own(products[mode], o, coefficients[mode][o], noise[mode].variance(o));
                }
            }
        }
        fitNoise(table, products);
    }

    /** The weighted sums of products of the table's columns. A missing output counts as the last fit expects it to. */
    private DMatrixRMaj products(
            RegressionTable table, int mode, double[] shares, @Nullable Densities last, Products sums) {
        double[][] doubt = new double[table.outputs][table.outputs];
        counts[mode] = 0;
        for (int t = 0; t < table.size; t++) {
            if (shares[t] > NEGLIGIBLE && table.measured[t] > 0) {
                boolean whole = table.measured[t] == table.outputs || coefficients.length == 0;
                sums.add(
                        Math.sqrt(last == null ? shares[t] : shares[t] * last.weight(mode, t)),
                        whole ? table.rows[t] : completed(table, mode, t, shares[t], doubt));
                counts[mode] += shares[t];
            }
        }
        DMatrixRMaj products = sums.take();
        for (int i = 0; i < table.outputs; i++) {
            for (int j = 0; j < table.outputs; j++) {
                products.add(table.regressors + i, table.regressors + j, doubt[i][j]);
            }
        }
        return products;
    }

    private double[] completed(RegressionTable table, int mode, int t, double share, double[][] doubt) {
        ModeNoise.Conditional errors = noise[mode].given(errors(table, mode, t));
        double[] row = table.rows[t].clone();
        int[] missing = errors.missing();
        for (int i = 0; i < missing.length; i++) {
            int o = missing[i];
            row[table.regressors + o] = Vectors.dot(coefficients[mode][o], row, table.regressors) + errors.means()[o];
            for (int j = 0; j < missing.length; j++) {
                doubt[o][missing[j]] += share * errors.covariance()[i][j];
            }
        }
        return row;
    }

    private double[] errors(RegressionTable table, int mode, int t) {
        double[] errors = table.targets[t].clone();
        for (int o = 0; o < errors.length; o++) {
            errors[o] -= Vectors.dot(coefficients[mode][o], table.rows[t], table.regressors);
        }
        return errors;
    }

    /** Each mode's covariance is drawn to the pooled one by as many rows as it could fit exactly. */
    private void fitNoise(RegressionTable table, DMatrixRMaj[] products) {
        int own = tying.ownRegressors(table.regressors);
        double[][][] scatters = new double[modes][][];
        double[][] pooled = new double[table.outputs][table.outputs];
        double spare = Math.max(1, Vectors.sum(counts) - table.regressors - (modes - 1) * own);
        for (int mode = 0; mode < modes; mode++) {
            scatters[mode] = scatter(products[mode], coefficients[mode]);
            for (int o = 0; o < table.outputs; o++) {
                Vectors.addScaled(pooled[o], 1 / spare, scatters[mode][o]);
            }
        }
        double priorRows = own + table.outputs;
        for (int mode = 0; mode < modes; mode++) {
            for (int o = 0; o < table.outputs; o++) {
                Vectors.addScaled(scatters[mode][o], priorRows, pooled[o]);
                Vectors.scale(scatters[mode][o], 1 / (Math.max(0, counts[mode] - own) + priorRows));
            }
            noise[mode] = new ModeNoise(tying.ownNoise() ? scatters[mode] : pooled, table.noiseFloors);
        }
    }

    /** The errors' sums of products, [-B, I] G [-B, I]ᵀ. */
    private static double[][] scatter(DMatrixRMaj products, double[][] coefficients) {
        double[][] contrasts = contrasts(coefficients);
        double[][] sums = products.get2DData();
        double[][] scatter = new double[contrasts.length][contrasts.length];
        for (int i = 0; i < contrasts.length; i++) {
            double[] half = new double[sums.length];
            Vectors.addRows(half, contrasts[i], sums);
            Arrays.setAll(scatter[i], j -> Vectors.dot(half, contrasts[j], half.length));
        }
        return scatter;
    }

    /** [-B, I], which makes a row of the table into its errors. */
    private static double[][] contrasts(double[][] coefficients) {
        double[][] contrasts = new double[coefficients.length][];
        for (int o = 0; o < contrasts.length; o++) {
            contrasts[o] = Arrays.copyOf(coefficients[o], coefficients[o].length + contrasts.length);
            Vectors.scale(contrasts[o], -1);
            contrasts[o][coefficients[o].length + o] = 1;
        }
        return contrasts;
    }

    /** How far each row lies from each mode's regression, as they stand. */
    Densities densities(RegressionTable table) {
        double[][] squares = new double[modes][];
        double[][] ofParts = new double[table.hasParts ? modes : 0][table.size];
        for (int mode = 0; mode < modes; mode++) {
            squares[mode] = squares(table, mode);
            for (int t = 0; table.hasParts && t < table.size; t++) {
                if (table.measured[t] > 0 && table.measured[t] < table.outputs) {
                    ModeNoise.Conditional part = noise[mode].given(errors(table, mode, t));
                    squares[mode][t] = part.squares();
                    ofParts[mode][t] = part.logVolume();
                }
            }
        }
        return new Densities(
                table,
                degreesOfFreedom,
                tails,
                squares,
                Arrays.stream(noise).mapToDouble(one -> one.logVolume).toArray(),
                ofParts);
    }

    /** Each row's sum of squares of L⁻¹ e, if it is whole. */
    private double[] squares(RegressionTable table, int mode) {
        double[][] whitening = contrasts(coefficients[mode]);
        double[][] factor = noise[mode].factor;
        double[] squares = new double[table.size];
        double[] white = new double[table.size];
        for (int o = 0; o < table.outputs; o++) {
            for (int before = 0; before < o; before++) {
                Vectors.addScaled(whitening[o], -factor[o][before], whitening[before]);
            }
            Vectors.scale(whitening[o], 1 / factor[o][o]);
            Arrays.fill(white, 0);
            Vectors.addRows(white, whitening[o], Arrays.copyOf(table.columns, table.regressors + o + 1));
            addSquares(squares, white);
        }
        return squares;
    }

    private static void addSquares(double[] sums, double[] values) {
        for (int t = 0; t < sums.length; t++) {
            sums[t] += values[t] * values[t];
        }
    }

    /** One mode's errors, {@code [output][row]}; 0 where nothing is to be explained. */
    public double[][] errors(RegressionTable table, int mode) {
        double[][] contrasts = contrasts(coefficients[mode]);
        double[][] errors = new double[table.outputs][table.size];
        for (int o = 0; o < errors.length; o++) {
            Vectors.addRows(errors[o], contrasts[o], table.columns);
            for (int t = 0; t < table.size; t++) {
                errors[o][t] = table.measured[t] == 0 ? 0 : errors[o][t];
            }
        }
        return errors;
    }

    /** Schwarz's penalty for the numbers that were fitted, each by the rows that it was fitted to. */
    double penalty(RegressionTable table) {
        return 0.5 * tying.common(table.regressors, table.outputs) * Math.log1p(Vectors.sum(counts))
                + 0.5
                        * tying.own(table.regressors, table.outputs)
                        * Arrays.stream(counts).map(Math::log1p).sum();
    }

    /** A copy of a mode's coefficients, {@code [output][regressor]}. */
    public double[][] coefficients(int mode) {
        return Vectors.copy(coefficients[mode]);
    }

    /** A copy of the lower triangular factor of a mode's covariance. */
    public double[][] noiseFactor(int mode) {
        return Vectors.copy(noise[mode].factor);
    }
}
