package org.switchid.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Trajectory;

/**
 * Decoded modes against the true ones, pooled over recordings.
 *
 * @param right the percentage of rows that are right under the best renaming
 */
public record ModeScore(double right, int switches, int trueSwitches) {
    /** A fit's score with the default decoder. */
    static ModeScore of(SeededFit fit, List<Recording> tests) {
        return of(test -> fit.inference().segment(test), tests);
    }

    public static ModeScore of(Function<Recording, Trajectory> decoder, List<Recording> tests) {
        List<int[]> truth = tests.stream().map(Recording::modes).toList();
        List<int[]> decoded = tests.stream().map(decoder).map(Trajectory::modes).toList();
        return new ModeScore(
                100 * ModeAgreement.of(joined(truth), joined(decoded)).accuracy(),
                countSwitches(decoded),
                countSwitches(truth));
    }

    private static int[] joined(List<int[]> paths) {
        return paths.stream().flatMapToInt(Arrays::stream).toArray();
    }

    private static int countSwitches(List<int[]> paths) {
        return (int) paths.stream()
                .flatMapToInt(path -> IntStream.range(1, path.length).filter(t -> path[t] != path[t - 1]))
                .count();
    }
}
