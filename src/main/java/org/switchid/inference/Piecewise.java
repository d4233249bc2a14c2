package org.switchid.inference;

import java.util.function.Function;
import org.switchid.data.Piece;
import org.switchid.inference.internal.decoding.Decoding;
import org.switchid.model.SwitchingModel;

/**
 * What {@link Inference} says of recordings that come in {@link Piece pieces}, in memory that does not grow with their rows. Each
 * function has a state, takes the pieces of one recording after another, and answers for the rows of the piece that it is given.
 */
public final class Piecewise {

    private Piecewise() {}

    /** As {@link Inference#segment(Recording)}. Each piece is decoded with 1,024 rows of its neighbours. */
    public static Function<Piece, Trajectory> segment(SwitchingModel model) {
        return segment(model, Decoding.usual(model));
    }

    /** The same with this decoder. */
    public static Function<Piece, Trajectory> segment(SwitchingModel model, Decoder decoder) {
        return new Run.Decoded(model, decoder);
    }

    /** As {@link Inference#predict(Recording, int)}. */
    public static Function<Piece, Trajectory> predict(SwitchingModel model, int horizon) {
        return new Run.Ahead(model, horizon);
    }

    /** As {@link Inference#simulate}. */
    public static Function<Piece, Trajectory> simulate(SwitchingModel model, int warmup) {
        return new Run.Free(model, Kind.SIMULATION, warmup);
    }

    /** As {@link Inference#simulateAlongModes}. */
    public static Function<Piece, Trajectory> simulateAlongModes(SwitchingModel model, int warmup) {
        return new Run.Free(model, Kind.SIMULATION_MODES_GIVEN, warmup);
    }

    /** As {@link Inference#alarms(Recording, double)}. An event comes with the piece in which it ends, and counts the rows of the whole recording. */
    public static Function<Piece, Alarms> alarms(SwitchingModel model, double falseAlarms) {
        return new AlarmRun(model, falseAlarms);
    }
}
