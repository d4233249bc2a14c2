package org.switchid.training.internal.pipeline;

import java.util.function.Consumer;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.multistart.Restart;

/** Passes on each model that is the best of its fit so far. */
final class Checkpoints implements Consumer<Restart> {
    private final TrainingSettings settings;
    private final Consumer<SwitchingModel> target;
    private double best = Double.NEGATIVE_INFINITY;

    Checkpoints(TrainingSettings settings, Consumer<SwitchingModel> target) {
        this.settings = settings;
        this.target = target;
    }

    @Override
    public void accept(Restart run) {
        // Scores of different goals cannot be compared, and for prediction one mode is only a rival.
        boolean wanted = run.settings.goal() == settings.goal()
                && (settings.goal() != Goal.PREDICTION || run.settings.modes() == settings.modes());
        if (wanted && run.score() > best) {
            best = run.score();
            target.accept(
                    run.settings.modes() < settings.modes()
                            ? ModeSplitting.copies(run.model(), settings)
                            : run.model());
        }
    }
}
