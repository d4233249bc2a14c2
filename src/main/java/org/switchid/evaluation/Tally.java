package org.switchid.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;

/** The sums of one kind of run, or of one simple rule. */
final class Tally implements Serializable {

    private static final long serialVersionUID = 1;

    private final Errors[] errors;
    private final Coverage[] coverages;

    final Confusion confusion;

    /** Where the run first diverged; empty if it did not. */
    String failure = "";

    /** Whether it has taken any piece. */
    private boolean begun;

    Tally(SwitchingModel model) {
        int outputs = model.columns().outputs().size();
        errors = Stream.generate(Errors::new).limit(outputs).toArray(Errors[]::new);
        coverages = Stream.generate(Coverage::new).limit(outputs).toArray(Coverage[]::new);
        confusion = new Confusion(model.modes().size());
    }

    /** Takes what a rule says of each output in each row. */
    void add(Recording measured, int from, IntFunction<IntToDoubleFunction> guesses) {
        begun = true;
        for (int o = 0; o < errors.length; o++) {
            errors[o].add(measured, o, from, guesses.apply(o));
        }
    }

    void add(Recording measured, int from, Trajectory run) {
        add(measured, from, o -> row -> run.output(row, o));
        for (int o = 0; o < errors.length; o++) {
            coverages[o].add(measured, run, o, from);
        }
        confusion.add(measured, run, from);
    }

    void add(Tally later) {
        begun |= later.begun;
        failure = failure.isEmpty() ? later.failure : failure;
        for (int o = 0; o < errors.length; o++) {
            errors[o].add(later.errors[o]);
            coverages[o].add(later.coverages[o]);
        }
        confusion.add(later.confusion);
    }

    /** Each output's, unless the run diverged or was not made. */
    Optional<List<Errors>> errors() {
        return begun && failure.isEmpty() ? Optional.of(List.of(errors)) : Optional.empty();
    }

    List<Double> coverage() {
        return Arrays.stream(coverages).map(Coverage::share).toList();
    }
}
