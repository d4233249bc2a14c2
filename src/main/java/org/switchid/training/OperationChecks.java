package org.switchid.training;

import java.util.List;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.model.Season;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.mstep.AllowedSwitches;
import org.switchid.training.internal.pipeline.EstimationProblem;
import org.switchid.training.internal.structure.ModelStructure;

/** What a fit refuses in what it is told of how the plant is run: its feedthrough, periods, offsets and transitions. */
final class OperationChecks {
    private OperationChecks() {}

    static void require(EstimationProblem problem) {
        TrainingSettings settings = problem.settings();
        boolean delayed = !settings.feedthrough().orElse(true)
                && !problem.data().columns().inputs().isEmpty();
        Checks.require(
                !(delayed || settings.offsets()) || problem.takesAddedStates(),
                "%s needs the library's dense networks, with their linear path",
                delayed ? Option.NO_FEEDTHROUGH : Option.OFFSETS);
        problem.origin().ifPresent(model -> requireSame(model, settings));
        AllowedSwitches allowed = AllowedSwitches.of(settings);
        if (!allowed.pairs().isEmpty()) {
            Checks.require(
                    allowed.modes() == settings.modes(),
                    "%s names the modes 0 to %d, but modes is %d",
                    Option.TRANSITIONS,
                    allowed.modes() - 1,
                    settings.modes());
            problem.data().recordings().forEach(recording -> requireAllowed(allowed, recording));
        }
    }

    private static void requireSame(SwitchingModel model, TrainingSettings settings) {
        TrainingSettings saved = TrainingSettings.of(model).build();
        List<Double> periods = model.seasons().stream().map(Season::period).toList();
        Checks.require(
                (settings.feedthrough().orElse(true)
                                || !ModelStructure.of(model).delays().rows().contains(0))
                        && settings.periods().orElse(periods).equals(periods)
                        && settings.offsets() == saved.offsets()
                        && settings.transitions().equals(saved.transitions()),
                "feedthrough, periods, offsets and transitions must stay those of the model to go on from: fit anew to change them");
    }

    private static void requireAllowed(AllowedSwitches allowed, Recording recording) {
        for (int row = 1; row < recording.rows(); row++) {
            int from = recording.mode(row - 1);
            int to = recording.mode(row);
            if (Math.min(from, to) >= 0 && !allowed.allows(from, to)) {
                throw new BadInputException(recording.name() + " goes from mode " + from + " to mode " + to + " in row "
                        + row + " (counted from 0), which " + Option.TRANSITIONS + " does not list");
            }
        }
    }
}
