package org.switchid.training.internal.selection;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.switchid.training.Iteration;
import org.switchid.training.TrainingListener;

/** Tells the user's listener of iterations and of better models. Thread-safe. */
public final class Monitor {
    /** How much work a proposer will have is not known, so each iteration does this share of what is left of it. */
    static final double PACE = 0.03;

    private final TrainingListener listener;
    private final Consumer<Candidate> checkpoints;
    private final Map<Candidate, Integer> numbers = new HashMap<>();
    private double done;
    private double limit;

    /** @param checkpoints hears of each candidate after each of its iterations */
    public Monitor(TrainingListener listener, Consumer<Candidate> checkpoints) {
        this.listener = listener;
        this.checkpoints = checkpoints;
    }

    /** One that tells nobody. */
    public static Monitor silent() {
        return new Monitor((start, iteration, share) -> {}, candidate -> {});
    }

    /** The work that begins now takes the whole fit from one share to another. */
    public synchronized void begin(double from, double to) {
        done = Math.max(done, from);
        limit = Math.max(done, to);
    }

    synchronized void register(Candidate candidate) {
        numbers.putIfAbsent(candidate, numbers.size());
    }

    synchronized void report(Candidate candidate, Iteration iteration) {
        done += PACE * (limit - done);
        checkpoints.accept(candidate);
        listener.onIteration(numbers.getOrDefault(candidate, 0), iteration, done);
    }
}
