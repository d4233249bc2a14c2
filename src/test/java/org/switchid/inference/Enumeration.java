package org.switchid.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.switchid.data.Recording;
import org.switchid.inference.LinearSystem.Matrices;

/** Every mode sequence of a short recording, each with its joint density from a Kalman filter of its own. */
final class Enumeration {
    private record Sequence(List<Integer> modes, double density) {}

    private final List<Sequence> sequences = new ArrayList<>();
    private final LinearSystem system;
    private final RealMatrix gate;
    private final Recording recording;

    /** The gate's logits are gate × [predicted x; u; 1]. All zeros give a Markov chain. */
    Enumeration(LinearSystem system, RealMatrix gate, Recording recording) {
        this.system = system;
        this.gate = gate;
        this.recording = recording;
        extend(List.of(), Kalman.start(), 1);
    }

    private void extend(List<Integer> path, Kalman prior, double probability) {
        int t = path.size();
        if (t == recording.rows()) {
            sequences.add(new Sequence(path, probability * Math.exp(prior.logLikelihood())));
            return;
        }
        double input = recording.input(t, 0);
        RealVector odds = (t == 0 ? system.initial() : system.transitions().getRowVector(path.get(t - 1)))
                .ebeMultiply(gate.operate(prior.argument(input)).map(Math::exp));
        for (int to = 0; to < system.modes().size(); to++) {
            Matrices mode = system.modes().get(to);
            extend(
                    Stream.concat(path.stream(), Stream.of(to)).toList(),
                    prior.observe(mode, input, recording.outputs(t)).advance(mode, input),
                    probability * odds.getEntry(to) / odds.getL1Norm());
        }
    }

    int[] best() {
        return bestAfter(List.of()).stream().mapToInt(Integer::intValue).toArray();
    }

    /** The likeliest of the sequences that begin with these modes. */
    List<Integer> bestAfter(List<Integer> start) {
        return sequences.stream()
                .filter(one -> one.modes().subList(0, start.size()).equals(start))
                .max(Comparator.comparingDouble(Sequence::density))
                .orElseThrow()
                .modes();
    }

    double likelihood() {
        return sequences.stream().mapToDouble(Sequence::density).sum();
    }

    double probability(int row, int mode) {
        return sequences.stream()
                        .filter(one -> one.modes().get(row) == mode)
                        .mapToDouble(Sequence::density)
                        .sum()
                / likelihood();
    }
}
