package org.switchid.training.internal.pipeline;

import java.util.Optional;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.shooting.Anchor;

/** A start for a free-run goal, with what is needed to train it further. */
record FreeRunStart(Restart run, FitContext context, InitialGuess guess, Optional<Anchor> anchor) {
    InitialGuess trained() {
        return new InitialGuess(run.model(), guess.prior(), true);
    }
}
