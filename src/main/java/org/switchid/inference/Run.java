package org.switchid.inference;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Function;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Applicability;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.decoding.Decoding;
import org.switchid.inference.internal.rows.ScaledRow;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.model.SwitchingModel;

/** A filter's way through recordings that come in pieces. Each kind of run says how it takes a piece's rows. */
abstract class Run implements Function<Piece, Trajectory> {

    final SwitchingModel model;
    final Dynamics dynamics;
    final ModeFilter filter;
    final ScaledRow scaler;

    private final Kind kind;
    private final int warmup;

    Run(SwitchingModel model, Kind kind, int warmup) {
        this.model = model;
        this.kind = kind;
        this.warmup = warmup;
        dynamics = Dynamics.of(model);
        filter = new ModeFilter(dynamics);
        scaler = new ScaledRow(model);
    }

    @Override
    public final Trajectory apply(Piece piece) {
        Applicability.requireColumns(model, piece.rows());
        if (piece.firstRow() == 0) {
            filter.reset();
            scaler.reset();
        }
        ScaledRows rows = scaler.take(
                kind == Kind.SIMULATION_MODES_GIVEN
                        ? piece.rows()
                        : piece.rows().withoutModes());
        return new Trajectory(
                kind, warmup(piece), model, track(piece, rows.series()).withSeasons(rows));
    }

    /** The rows of the warm-up that lie in this piece. */
    final int warmup(Piece piece) {
        return (int) Math.min(piece.rows().rows(), Math.max(0, warmup - piece.firstRow()));
    }

    abstract Track track(Piece piece, Series series);

    /** Outputs are read in the warm-up only. */
    static final class Free extends Run {
        Free(SwitchingModel model, Kind kind, int warmup) {
            super(model, kind, Checks.inRange("warmup", warmup, 0, Integer.MAX_VALUE));
        }

        @Override
        Track track(Piece piece, Series series) {
            Inference.requireOwnModes(model, series.known, piece.rows().name());
            return Track.of(filter, dynamics, series.blindFrom(warmup(piece)));
        }
    }

    /** Each row's outputs come from those so many rows before it. */
    static final class Ahead extends Run {
        private final int horizon;
        private final ModeFilter behind = new ModeFilter(dynamics);
        private final ModeFilter ahead = new ModeFilter(dynamics);
        private final Deque<Unseen> unseen = new ArrayDeque<>();

        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        private record Unseen(double[] input, double[] output) {}

        Ahead(SwitchingModel model, int horizon) {
            super(model, Kind.PREDICTION, 0);
            this.horizon = Checks.inRange("horizon", horizon, 1, Integer.MAX_VALUE);
        }

        @Override
        Track track(Piece piece, Series series) {
            Track track = Track.of(filter, dynamics, series);
            if (piece.firstRow() == 0) {
                behind.reset();
                ahead.reset();
                unseen.clear();
            }
            for (int t = 0; horizon > 1 && t < series.rows(); t++) {
                if (unseen.size() == horizon) {
                    Unseen seen = unseen.remove();
                    behind.step(seen.input(), seen.output(), Recording.UNKNOWN_MODE);
                    ahead.set(behind);
                    unseen.forEach(row -> ahead.step(row.input(), scaler.unmeasured, Recording.UNKNOWN_MODE));
                }
                unseen.add(new Unseen(series.inputs[t], series.outputs[t]));
                ahead.step(series.inputs[t], scaler.unmeasured, Recording.UNKNOWN_MODE);
                track.setOutputs(t, ahead.prediction);
            }
            return track;
        }
    }

    /** The modes are decoded with some rows of the pieces on either side. */
    static final class Decoded extends Run {
        /** Twice as many as the beam looks ahead. */
        private static final int MARGIN = 1024;

        private final Decoder decoder;
        private Series before = Series.NONE;

        Decoded(SwitchingModel model, Decoder decoder) {
            super(model, Kind.FITTED, 0);
            this.decoder = decoder;
        }

        @Override
        Track track(Piece piece, Series series) {
            if (dynamics.modes == 1) {
                // One mode or a blend leaves nothing to decode.
                return Track.of(filter, dynamics, series);
            }
            Series lead = piece.firstRow() == 0 ? Series.NONE : before;
            Decoding found = Decoding.of(
                    dynamics, model.window(), decoder, lead.followedBy(series).followedBy(after(piece)));
            Series along = series.along(Arrays.copyOfRange(found.path(), lead.rows(), lead.rows() + series.rows()));
            Track track = Track.of(filter, dynamics, along);
            for (int t = 0; t < series.rows(); t++) {
                track.setProbabilities(t, found.probabilities()[lead.rows() + t]);
            }
            before = along.slice(Math.max(0, along.rows() - MARGIN), along.rows());
            return track;
        }

        private Series after(Piece piece) {
            return piece.following()
                    .map(next -> {
                        ScaledRow onward = new ScaledRow(model);
                        onward.follow(scaler);
                        return onward.take(next.slice(0, Math.min(MARGIN, next.rows()))
                                        .withoutModes())
                                .series();
                    })
                    .orElse(Series.NONE);
        }
    }
}
