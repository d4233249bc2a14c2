package org.switchid.training.internal.segmentation;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.training.internal.hmm.Design;
import org.switchid.training.internal.hmm.RegressionTable;
import org.switchid.training.internal.recurrence.Recurrence;
import org.switchid.training.internal.sensors.HeldReadings;
import org.switchid.training.internal.threads.Workers;

/** The rows in which modes are sought, and what is known of them whatever the number of modes. */
public final class Signals {
    final List<Series> data;
    final double[] noiseFloors;

    /** Where 0 lies in scaled units, for the inputs and then the outputs. */
    final double[] zeros;

    /** The recording that each row is from. */
    final int[] recordings;

    private final Workers workers;
    private @Nullable Recurrence recurrence;

    /** @param pieces the whole recordings, or slices of them */
    public Signals(List<Series> pieces, List<Series> whole, Scaling scaling, double[] noiseFloors, Workers workers) {
        // Or the modes would be the beat of a slow sensor.
        data = HeldReadings.withoutRepeats(pieces);
        this.noiseFloors = noiseFloors;
        this.workers = workers;
        zeros = Stream.concat(scaling.inputs().stream(), scaling.outputs().stream())
                .mapToDouble(scale -> scale.apply(0))
                .toArray();
        // A slice shares its rows with its recording.
        IdentityHashMap<double[], Integer> origins = new IdentityHashMap<>();
        pieces.forEach(piece -> origins.put(piece.outputs[0], 0));
        for (int i = 0; i < whole.size(); i++) {
            for (double[] row : whole.get(i).outputs) {
                origins.replace(row, i);
            }
        }
        recordings = pieces.stream()
                .flatMapToInt(
                        piece -> IntStream.range(0, piece.rows()).map(t -> origins.getOrDefault(piece.outputs[0], 0)))
                .toArray();
    }

    /** Where the outputs' waveform comes back. It is worked out when first needed. */
    Recurrence recurrence() {
        if (recurrence == null) {
            recurrence = new Recurrence(new RegressionTable(Design.ofOrder(0), data, noiseFloors), workers);
        }
        return recurrence;
    }
}
