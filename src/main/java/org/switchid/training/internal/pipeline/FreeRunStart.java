package org.switchid.training.internal.pipeline;

import java.util.Optional;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.shooting.Anchor;

/** A start for a free-run goal, with what is needed to train it further. */
record FreeRunStart(Restart run, FitContext context, InitialGuess guess, Optional<Anchor> anchor) {
    /** How a start began. Successive halving keeps the best of each kind for as long as it can. */
    enum Family {
        LINEAR,
        LEAKY,
        RANDOM,
        SPLIT_AT_UNIT,
        BANDED,
        GATED_BY_PATHS,
        FROM_SCRATCH
    }

    InitialGuess trained() {
        return new InitialGuess(run.model(), guess.prior(), true);
    }
}
