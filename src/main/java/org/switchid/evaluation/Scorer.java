package org.switchid.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.internal.LinearBaseline;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.Kind;
import org.switchid.inference.Piecewise;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.Statistics;
import org.switchid.inference.internal.rows.OutlierWarnings;
import org.switchid.inference.internal.rows.ScaledRow;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.model.SwitchingModel;

/**
 * Builds an {@link Evaluation} from recordings that come in pieces, in memory that does not grow with their rows. Several scorers
 * may share the recordings and be merged. One that was serialised has no model, and serves only to be merged into another.
 */
public final class Scorer implements Serializable {

    private static final long serialVersionUID = 1;

    /** A baseline that leaves this range, in scaled units, has diverged. */
    private static final double LARGEST = 1e6;

    private final transient SwitchingModel model;
    private final int warmup;
    private final Totals totals;

    private final transient IdentityHashMap<Tally, Function<Piece, Trajectory>> runs = new IdentityHashMap<>();
    private final transient OutlierWarnings outliers = new OutlierWarnings();
    private final transient ScaledRow scaler;
    private transient Optional<LinearBaseline.Run> linear = Optional.empty();

    /** Each output's last measured value in the pieces before. */
    private final transient double[] last;

    /** With the warm-up of {@link Evaluation#of(SwitchingModel, Dataset, int)}. */
    public Scorer(SwitchingModel model, int warmup) {
        this.model = model;
        this.warmup = warmup;
        totals = new Totals(model);
        scaler = new ScaledRow(model);
        last = new double[model.columns().outputs().size()];
    }

    /** Scores the next piece, and shows the observer its fitted, predicted and simulated trajectories, unless they diverged. */
    public void add(Piece piece, Consumer<Trajectory> observer) {
        Recording rows = piece.rows();
        long end = piece.firstRow() + rows.rows();
        Checks.require(
                warmup >= 0 && (!piece.isLast() || warmup < end),
                "warmup must lie from 0 to %d for %s, but is %d",
                end - 1,
                rows.name(),
                warmup);
        if (piece.firstRow() == 0) {
            Arrays.fill(last, Double.NaN);
        }
        totals.rows += rows.rows() - from(piece);
        score(totals.of(Kind.FITTED), () -> Piecewise.segment(model), piece).ifPresent(fitted -> {
            observer.accept(fitted);
            addLastValues(Totals.Other.LAST_OF_FITTED, piece, fitted);
            addAlongDecoded(piece, fitted.modes());
        });
        score(totals.of(Kind.PREDICTION), () -> Piecewise.predict(model, 1), piece)
                .ifPresent(predicted -> {
                    observer.accept(predicted);
                    addLastValues(Totals.Other.LAST_OF_PREDICTION, piece, predicted);
                    totals.logLikelihood += predicted.logLikelihood();
                    totals.warnings.addAll(outliers.add(piece, predicted::outliers));
                });
        score(totals.of(Kind.SIMULATION), () -> Piecewise.simulate(model, warmup), piece)
                .ifPresent(observer);
        addFreeRivals(piece);
        Arrays.setAll(last, o -> held(rows, o)[rows.rows()]);
    }

    /** How the decoded modes match the labels, if the pieces had any. Those need a second pass, with {@link #addAlongLabels}. */
    public Optional<ModeAgreement> modeAgreement() {
        Tally fitted = totals.of(Kind.FITTED);
        return fitted.errors().flatMap(any -> fitted.confusion.agreement());
    }

    /** Scores a free run along a piece's labels, which the agreement over all recordings puts in the model's numbering. */
    public void addAlongLabels(Piece piece, ModeAgreement match, Consumer<Trajectory> observer) {
        int[] modes = Arrays.stream(match.toEstimatedNumbering(piece.rows().modes()))
                .map(mode -> mode < model.modes().size() ? mode : Recording.UNKNOWN_MODE)
                .toArray();
        score(
                        totals.of(Kind.SIMULATION_MODES_GIVEN),
                        () -> Piecewise.simulateAlongModes(model, warmup),
                        along(piece, modes))
                .ifPresent(observer);
    }

    /** Takes in what another scorer of the same model has scored, as if those recordings had come after these. */
    public void merge(Scorer later) {
        totals.add(later.totals);
    }

    /** The scores of all recordings so far. */
    public Evaluation evaluation() {
        return new Evaluation(model, totals);
    }

    private int from(Piece piece) {
        return (int) Math.min(piece.rows().rows(), Math.max(0, warmup - piece.firstRow()));
    }

    private static Piece along(Piece piece, int[] modes) {
        return new Piece(piece.rows().withModes(modes), piece.firstRow(), piece.following());
    }

    private Optional<Trajectory> run(Tally tally, Supplier<Function<Piece, Trajectory>> start, Piece piece) {
        try {
            return tally.failure.isEmpty()
                    ? Optional.of(
                            runs.computeIfAbsent(tally, first -> start.get()).apply(piece))
                    : Optional.empty();
        } catch (DivergenceException e) {
            tally.failure = piece.rows().name() + ": " + e.getMessage();
            return Optional.empty();
        }
    }

    private Optional<Trajectory> score(Tally tally, Supplier<Function<Piece, Trajectory>> start, Piece piece) {
        Optional<Trajectory> run = run(tally, start, piece);
        run.ifPresent(trajectory -> tally.add(piece.rows(), from(piece), trajectory));
        return run;
    }

    private void addAlongDecoded(Piece piece, int[] decoded) {
        if (model.transitions().gate().isEmpty() && model.modes().size() > 1) {
            Arrays.stream(decoded).forEach(totals.decodedModes::set);
            Tally tally = totals.of(Totals.Other.ALONG_DECODED);
            run(tally, () -> Piecewise.simulateAlongModes(model, warmup), along(piece, decoded))
                    .ifPresent(run -> tally.add(piece.rows(), from(piece), o -> row -> run.output(row, o)));
        }
    }

    private void addLastValues(Totals.Other rule, Piece piece, Trajectory modelled) {
        totals.of(rule).add(piece.rows(), from(piece), o -> {
            double[] held = held(piece.rows(), o);
            return row -> Double.isNaN(held[row]) ? modelled.output(row, o) : held[row];
        });
    }

    /** The last value that was measured before each row, and before the next piece. */
    private double[] held(Recording rows, int output) {
        double[] held = Vectors.filled(rows.rows() + 1, last[output]);
        for (int row = 0; row < rows.rows(); row++) {
            held[row + 1] = Double.isNaN(rows.output(row, output)) ? held[row] : rows.output(row, output);
        }
        return held;
    }

    private void addFreeRivals(Piece piece) {
        List<Scale> scales = model.scaling().outputs();
        if (piece.firstRow() == 0) {
            scaler.reset();
            linear = LinearBaseline.of(model).map(baseline -> baseline.run(warmup));
        }
        linear.ifPresent(run -> {
            ScaledRows rows = scaler.take(piece.rows());
            double[][] outputs = run.next(rows.series());
            Tally tally = totals.of(Totals.Other.LINEAR);
            tally.add(piece.rows(), from(piece), o -> row -> scales.get(o).undo(outputs[o][row] + rows.season(o, row)));
            if (!Arrays.stream(outputs).flatMapToDouble(Arrays::stream).allMatch(value -> Math.abs(value) < LARGEST)) {
                tally.failure = piece.rows().name();
            }
        });
        Statistics.of(model, LinearBaseline.MEANS, scales.size())
                // Training has always centred each output on its mean.
                .or(() -> model.provenance().map(trained -> new double[scales.size()]))
                .ifPresent(means -> totals.of(Totals.Other.MEAN)
                        .add(
                                piece.rows(),
                                from(piece),
                                o -> row -> scales.get(o).undo(means[o])));
    }
}
