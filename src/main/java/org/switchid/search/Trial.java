package org.switchid.search;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.switchid.training.TrainingSettings;

/** One candidate at one stage of training, with its score or the cause of its failure. */
public final class Trial {
    private final Task task;
    private final Result result;

    Trial(Task task, Result result) {
        this.task = task;
        this.result = result;
    }

    /** The candidate's number, counted from 0 in the order of their proposal. */
    public int number() {
        return task.number();
    }

    /** The candidate's settings in full, whatever the stage. */
    public TrainingSettings settings() {
        return task.settings();
    }

    /** The length of the state: that of the settings, or the model's if they left it to the data and the trial gave one. */
    public int states() {
        return settings().statesFollowData() && failure().isEmpty()
                ? result.states()
                : settings().states();
    }

    /** The hidden layers' sizes, in the same way as {@link #states}. */
    public List<Integer> hidden() {
        return settings().hiddenFollowsData() && failure().isEmpty()
                ? List.copyOf(result.hidden())
                : settings().architecture().hidden();
    }

    /** How much training it got. */
    public Stage stage() {
        return task.stage();
    }

    /** The {@link HeldOutScore}; NaN if the trial failed. */
    public double score() {
        return result.score();
    }

    /** The model's number of weights; 0 if the trial failed. */
    public int weights() {
        return result.weights();
    }

    /** The time that the trial took on its one thread. */
    public double seconds() {
        return result.seconds();
    }

    /** Why the trial gave no score, if it gave none. */
    public Optional<String> failure() {
        return Optional.ofNullable(result.failure());
    }

    Result result() {
        return result;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "trial %d (%s): modes %d, states %d, hidden %s: %s",
                number(),
                stage().name().toLowerCase(Locale.ROOT),
                settings().modes(),
                states(),
                hidden(),
                failure().orElseGet(() -> String.format(Locale.ROOT, "%.4f", score())));
    }
}
