package org.switchid.training.internal.pipeline;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.structure.ModelStructure;

/** Passes on each model that is the best of its fit so far. */
final class Checkpoints implements Consumer<Candidate> {
    private final TrainingSettings settings;
    private final BiConsumer<SwitchingModel, ModelStructure> target;
    private double best = Double.NEGATIVE_INFINITY;

    Checkpoints(TrainingSettings settings, BiConsumer<SwitchingModel, ModelStructure> target) {
        this.settings = settings;
        this.target = target;
    }

    @Override
    public void accept(Candidate run) {
        // For prediction one mode is only a rival.
        if ((settings.goal() != Goal.PREDICTION || run.structure().modes() == settings.modes())
                && run.score().mean() > best) {
            best = run.score().mean();
            target.accept(run.model(), run.structure());
        }
    }
}
