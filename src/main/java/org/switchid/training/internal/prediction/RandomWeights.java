package org.switchid.training.internal.prediction;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.EkfStep;
import org.switchid.training.internal.em.EmLearner;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Proposer;

/** The paper's start: other random weights in every mode, and EM from whatever modes those decode. */
public record RandomWeights(FitContext context, SplittableRandom random) implements Proposer {
    @Override
    public void propose(Contest contest) {
        TrainingSettings settings = context.settings();
        contest.race(
                Stream.generate(random::split)
                        .limit(settings.restarts())
                        .map(own -> new Candidate(context, "random weights", () -> {
                            SwitchingModel model = context.factory().random(own);
                            return EmLearner.from(
                                    context,
                                    new EkfStep(context, InitialGuess.of(model, settings.sharing(), false)),
                                    model.toBuilder()
                                            .outlierThreshold(settings.outlierThreshold())
                                            .build());
                        }))
                        .toList(),
                settings.iterations());
    }
}
