package org.switchid.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Trajectory;

/** The unbroken runs of each mode. */
final class Stays {
    private Stays() {}

    /** For each mode, the lengths of its stays in rising order. A recording's ends cut a stay short. */
    static List<int[]> of(List<Trajectory> trajectories) {
        Checks.require(!trajectories.isEmpty(), "there is no trajectory");
        List<IntStream.Builder> lengths = Stream.generate(IntStream::builder)
                .limit(trajectories.get(0).modeCount())
                .toList();
        for (Trajectory trajectory : trajectories) {
            trajectory.segments().forEach(stay -> lengths.get(stay.mode()).add(stay.endRow() - stay.startRow() + 1));
        }
        return lengths.stream()
                .map(builder -> builder.build().sorted().toArray())
                .toList();
    }
}
