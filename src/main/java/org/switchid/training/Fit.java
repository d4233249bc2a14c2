package org.switchid.training;

import java.util.List;
import org.switchid.data.internal.Phrases;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;
import org.switchid.training.internal.greybox.StandardErrors;

/** A trained model, and how the training went. */
public final class Fit {
    /** Why training ended. */
    public enum Status {
        /** The score had stopped rising. */
        CONVERGED("converged"),
        /** The most iterations allowed were made. */
        CAP_REACHED("cap reached"),
        /** The filter diverged; the model is the best iterate before that. */
        DIVERGED("diverged, best iterate kept"),
        /** A listener or an interrupt asked for the end. */
        CANCELLED("cancelled");

        private final String label;

        Status(String label) {
            this.label = label;
        }

        /** The status in words. */
        public String label() {
            return label;
        }
    }

    private final SwitchingModel model;
    private final Status status;
    private final List<Iteration> history;
    private final Iteration best;
    private final boolean oneModeDoesAsWell;
    private final List<CandidateScore> candidates;
    private final List<SwitchingModel> alternatives;
    private final List<String> choices;
    private final List<String> warnings;

    Fit(
            SwitchingModel model,
            Status status,
            List<Iteration> history,
            Iteration best,
            boolean oneModeDoesAsWell,
            List<CandidateScore> candidates,
            List<SwitchingModel> alternatives,
            List<String> choices,
            List<String> warnings) {
        this.choices = List.copyOf(choices);
        this.oneModeDoesAsWell = oneModeDoesAsWell;
        this.alternatives = List.copyOf(alternatives);
        this.candidates = List.copyOf(candidates);
        this.model = model;
        this.status = status;
        this.history = List.copyOf(history);
        this.best = best;
        this.warnings = List.copyOf(warnings);
    }

    /** The best iterate of the best start. Unless modes were given, they are numbered from most rows to fewest. */
    public SwitchingModel model() {
        return model;
    }

    /** What the data decided that the settings left open, and why, in sentences. */
    public List<String> choices() {
        return choices;
    }

    /** The models that competed, in the order of their proposal: the best start of each structure. One of them won. */
    public List<CandidateScore> candidates() {
        return candidates;
    }

    /**
     * The standard error of each weight of one of the networks of {@link #model}: 0 for a fixed weight, and infinite for one that changes no prediction.
     *
     * @throws org.switchid.data.BadInputException unless the fit started from a grey box: a model of few free weights that was built by hand
     */
    public double[] standardErrors(Network network) {
        return StandardErrors.of(model, network);
    }

    /** Why the winning start ended. */
    public Status status() {
        return status;
    }

    /** Every iteration of the winning start. */
    public List<Iteration> history() {
        return history;
    }

    /** The iteration that gave the model. */
    public Iteration best() {
        return best;
    }

    /** Whether the fit found that its extra modes add nothing. A warning then says so too. */
    public boolean oneModeDoesAsWell() {
        return oneModeDoesAsWell;
    }

    /**
     * Models of other segmentations that the data supports and that really differ, best first. There are none unless
     * {@link EmTrainer#withAlternatives} asked for them.
     */
    public List<SwitchingModel> alternatives() {
        return alternatives;
    }

    /** What the user should know about the data or the model, in sentences. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return model + "; " + status.label() + " after " + Phrases.count(history.size(), "iteration");
    }
}
