package org.switchid.training.internal.shooting;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Dynamics;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.training.internal.regression.NormalEquations;
import org.switchid.training.internal.scoring.FreeRun;

/**
 * One free run of a least-squares fit by multiple shooting. Its first state is an unknown of its own unless it is fixed.
 * That unknown is eliminated here, so the equations for the weights do not grow with the number of runs.
 */
public final class ShootingSegment {
    /** Keeps the step of a first state finite in directions that the outputs do not show. */
    private static final double START_RIDGE = 1e-4;

    public final Series series;
    /** How much this run's squared errors count. */
    double weight = 1;

    private final Dynamics dynamics;
    private final int states;
    private final boolean free;
    private final double[] start;
    private final double[] trial;
    /** With Hxx = L Lᵀ: the factor L, the rows L⁻¹ Hxw and the vector L⁻¹ gx. */
    private double[] factor = new double[0];

    private double[][] coupling = new double[0][];
    private double[] pull = new double[0];
    private double error;
    private int linearisations;

    ShootingSegment(Dynamics dynamics, Series series, double[] start, boolean free) {
        this.dynamics = dynamics;
        this.series = series;
        this.start = start.clone();
        this.free = free;
        states = dynamics.states;
        trial = start.clone();
    }

    /** The squared error from the first state that was last proposed. */
    double squaredError() {
        error = weight * new FreeRun(dynamics, trial).squaredError(series);
        return error;
    }

    /** The squares of the errors' sums over blocks of this many rows, added up and weighted. */
    double squaredBlockSums(int block) {
        FreeRun run = new FreeRun(dynamics, start);
        double[] sums = new double[dynamics.outputs];
        double squares = 0;
        for (int t = 0; t < series.rows(); t++) {
            run.step(series.inputs[t], series.known[t]);
            for (int o = 0; o < sums.length; o++) {
                sums[o] += Double.isNaN(series.outputs[t][o]) ? 0 : series.outputs[t][o] - run.output[o];
            }
            if ((t + 1) % block == 0 || t + 1 == series.rows()) {
                squares += Vectors.dot(sums, sums, sums.length);
                Arrays.fill(sums, 0);
            }
        }
        return weight * squares;
    }

    public double[] start() {
        return start.clone();
    }

    void reject() {
        Vectors.copyInto(start, trial);
    }

    /** Proposes the first state that makes up for this step of the weights. */
    void follow(double[] weightStep) {
        if (pull.length > 0) {
            propose(i -> -Vectors.dot(coupling[i], weightStep, weightStep.length));
        }
    }

    private void propose(IntToDoubleFunction side) {
        double[] step = new double[states];
        Arrays.setAll(step, side);
        TriangularSolver_DDRM.solveTranL(factor, step, states);
        Arrays.setAll(trial, i -> start[i] + step[i]);
    }

    /**
     * Keeps the first state that was last measured, tries its own Gauss-Newton step, and returns the squared error. That
     * step has a line search of its own, so that one awkward run does not hold the weights back.
     */
    double acceptAndImprove() {
        Vectors.copyInto(trial, start);
        double before = error;
        for (double share = 1;
                share > 0.01 && share * Vectors.dot(pull, pull, pull.length) > 1e-4 * before;
                share /= 4) {
            double length = share;
            propose(i -> length * pull[i]);
            if (squaredError() < before) {
                Vectors.copyInto(trial, start);
                return error;
            }
        }
        reject();
        error = before;
        return before;
    }

    /** Fits the first state alone to the first rows. */
    void settle(int rows) {
        ShootingSegment head =
                new ShootingSegment(dynamics, series.slice(0, Math.min(rows, series.rows())), start, free);
        head.squaredError();
        for (int round = 0; free && round < 4; round++) {
            head.linearise(new NormalEquations(0), new double[0], 1);
            head.acceptAndImprove();
        }
        Vectors.copyInto(head.start, start);
        reject();
    }

    /**
     * Adds Jᵀ J and Jᵀ e, where J is the outputs' derivative by the weights. The state's derivative S by the weights, and
     * after them by the first state, is carried forwards: S = Fx S + Fw, and J = Gx S + Gw.
     *
     * @param gradient as long as the weights, or empty to leave them out
     * @param block how many rows of J may be summed, with random signs, before they enter Jᵀ J: a CountSketch. Jᵀ e stays
     *     exact, so the descent ends where it would have
     */
    void linearise(NormalEquations equations, double[] gradient, int block) {
        int weights = gradient.length;
        int width = weights + (free ? states : 0);
        double[][] sensitivity = new double[states][width];
        double[][] next = new double[states][width];
        double[][] slopes = new double[dynamics.outputs][width];
        double[][] byStart = new double[width - weights][width];
        double[] sums = new double[width];
        for (int i = 0; i < byStart.length; i++) {
            sensitivity[i][weights + i] = 1;
        }
        double[] state = start.clone();
        double[][] sketch = new double[dynamics.outputs][width];
        int sketched = 0;
        SplittableRandom signs = new SplittableRandom(linearisations++);
        double size = Math.sqrt(weight);
        for (int t = 0; t < series.rows(); t++) {
            int mode = dynamics.select(series.known[t]);
            if (Vectors.anyMeasured(series.outputs[t])) {
                double[] modelled = chain(dynamics.outputMap(mode), state, t, sensitivity, slopes, weights > 0);
                for (int o = 0; o < modelled.length; o++) {
                    if (!Double.isNaN(series.outputs[t][o])) {
                        Vectors.addScaled(sketch[o], signs.nextBoolean() ? size : -size, slopes[o]);
                        Vectors.addScaled(sums, weight * (series.outputs[t][o] - modelled[o]), slopes[o]);
                    }
                }
                // The first rows alone tell of the first state, so they stay apart.
                if (++sketched >= (free ? Math.min(block, t / (2 * states)) : block)) {
                    addSketch(sketch, equations, byStart);
                    sketched = 0;
                }
            }
            Vectors.copyInto(chain(dynamics.stateMap(mode), state, t, sensitivity, next, weights > 0), state);
            double[][] old = sensitivity;
            sensitivity = next;
            next = old;
            if (t % 16 == 0) {
                Vectors.flushTiny(sensitivity);
            }
        }
        if (sketched > 0) {
            addSketch(sketch, equations, byStart);
        }
        Vectors.addScaled(gradient, 1, sums);
        if (free) {
            eliminateStart(byStart, sums, equations, gradient);
        }
    }

    private static void addSketch(double[][] sketch, NormalEquations equations, double[][] byStart) {
        for (double[] row : sketch) {
            equations.add(1, row);
            for (int i = 0; i < byStart.length; i++) {
                Vectors.addScaled(byStart[i], row[row.length - byStart.length + i], row);
            }
        }
        Vectors.clear(sketch);
    }

    private double[] chain(
            DifferentiableMap map,
            double[] state,
            int row,
            double[][] sensitivity,
            double[][] result,
            boolean withWeights) {
        map.evaluate(state, series.inputs[row]);
        map.differentiate(withWeights);
        for (int i = 0; i < result.length; i++) {
            Arrays.fill(result[i], 0);
            if (withWeights) {
                System.arraycopy(map.byWeight()[i], 0, result[i], map.weightOffset, map.weightCount);
            }
            Vectors.addRows(result[i], map.byArgument[i], sensitivity);
        }
        return map.value;
    }

    /** The Schur complement: Hww -= Hwx Hxx⁻¹ Hxw and gw -= Hwx Hxx⁻¹ gx. */
    private void eliminateStart(double[][] byStart, double[] sums, NormalEquations equations, double[] gradient) {
        int weights = gradient.length;
        DMatrixRMaj own = new DMatrixRMaj(states, states);
        for (int i = 0; i < states; i++) {
            System.arraycopy(byStart[i], weights, own.data, i * states, states);
            own.add(i, i, START_RIDGE + 1e-10 * own.get(i, i));
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(states, true);
        pull = new double[0];
        if (Vectors.allFinite(own.data) && cholesky.decompose(own)) {
            factor = cholesky.getT(null).data;
            pull = Arrays.copyOfRange(sums, weights, weights + states);
            TriangularSolver_DDRM.solveL(factor, pull, states);
            coupling = new double[states][];
            for (int i = 0; i < states; i++) {
                coupling[i] = Arrays.copyOf(byStart[i], weights);
                for (int j = 0; j < i; j++) {
                    Vectors.addScaled(coupling[i], -factor[i * states + j], coupling[j]);
                }
                Vectors.scale(coupling[i], 1 / factor[i * states + i]);
                equations.subtract(coupling[i]);
                Vectors.addScaled(gradient, -pull[i], coupling[i]);
            }
        }
    }
}
