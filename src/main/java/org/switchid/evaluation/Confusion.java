package org.switchid.evaluation;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.switchid.data.Recording;
import org.switchid.inference.Trajectory;

/** How often each label met each of a model's modes, block by block. */
final class Confusion implements Serializable {

    private static final long serialVersionUID = 1;

    private final Blocks blocks = new Blocks();
    private final int modes;

    Confusion(int modes) {
        this.modes = modes;
    }

    void add(Recording labelled, Trajectory run, int from) {
        for (int row = from; row < run.rows(); row++) {
            if (labelled.mode(row) >= 0) {
                blocks.next();
                blocks.add(ModeAgreement.checked(labelled.mode(row)) * modes + run.mode(row), 1);
            }
        }
    }

    void add(Confusion later) {
        blocks.add(later.blocks);
    }

    long rows() {
        return blocks.rows();
    }

    /** Empty if no row had a label. */
    Optional<ModeAgreement> agreement() {
        double[] totals = blocks.totals();
        int size = IntStream.range(0, totals.length)
                .filter(i -> totals[i] > 0)
                .map(i -> Math.max(i / modes, i % modes) + 1)
                .max()
                .orElse(0);
        int[][] counts = new int[size][size];
        IntStream.range(0, totals.length)
                .filter(i -> totals[i] > 0)
                .forEach(i -> counts[i / modes][i % modes] = (int) totals[i]);
        return size == 0 ? Optional.empty() : Optional.of(new ModeAgreement(counts));
    }

    /** Whether always guessing the commonest label is clearly better. Where there is one label, that takes hindsight. */
    boolean losesToGuessing() {
        ModeAgreement agreement = agreement().orElseThrow();
        int commonest = agreement.commonest();
        IntUnaryOperator matched = label -> agreement.toEstimatedNumbering(new int[] {label})[0];
        return agreement.baseline() < 1
                && rows() >= Errors.STRETCHES
                && Errors.clearlyExceed(
                        blocks.stretches(Errors.STRETCHES, i -> matched.applyAsInt(i / modes) == i % modes ? 0 : 1),
                        blocks.stretches(Errors.STRETCHES, i -> i / modes == commonest ? 0 : 1));
    }
}
