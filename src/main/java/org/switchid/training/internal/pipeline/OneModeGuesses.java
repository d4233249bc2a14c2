package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.Sharing;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.pipeline.FreeRunStart.Family;
import org.switchid.training.internal.shooting.Anchor;
import org.switchid.training.internal.structure.LinearPlant;

/** Where the starts of a free run's fit of one mode begin: at a linear fit, at states that only fade, or at random weights. */
final class OneModeGuesses {
    private static final int[] HORIZONS = {10, 25, 5, 50};

    private static final List<Family> ORDER = List.of(
            Family.LINEAR,
            Family.LEAKY,
            Family.RANDOM,
            Family.LEAKY,
            Family.LINEAR,
            Family.LEAKY,
            Family.RANDOM,
            Family.LINEAR);

    private final ModelFactory factory;
    private final List<Series> training;
    private final boolean integrating;
    private final SplittableRandom random;

    /** Whether the networks can begin as a linear model. */
    private final boolean shaped;

    /** Best first. */
    private final List<LinearStart> linear = new ArrayList<>();

    private final Optional<Anchor> anchor;

    /**
     * Makes the linear fits.
     *
     * @param factory of models with one mode
     * @param integrating whether every guess must be a linear fit with an integrator as its last state
     */
    OneModeGuesses(FitContext context, ModelFactory factory, boolean integrating, SplittableRandom random) {
        this.factory = factory;
        this.integrating = integrating;
        this.random = random;
        training = context.split().training();
        TrainingSettings settings = context.settings();
        SwitchingModel template = factory.random(random.split());
        shaped = settings.start() != Start.RANDOM
                && LinearStart.suits(template.modes().get(0));
        if (settings.goal() == Goal.SIMULATION && shaped) {
            context.workers()
                    .map(
                            Arrays.stream(HORIZONS).boxed().toList(),
                            horizon -> LinearStart.fit(template, training, horizon, context.workers()::checkpoint))
                    .forEach(fit -> fit.ifPresent(linear::add));
            linear.sort(Comparator.comparingDouble(start -> start.error));
        }
        anchor = linear.isEmpty()
                        || integrating
                        || settings.architecture().hidden().isEmpty()
                ? Optional.empty()
                : Optional.of(anchorOf(linear.get(0), template, training));
        if (integrating) {
            linear.removeIf(start -> !LinearPlant.integrates(start, training));
            linear.replaceAll(LinearStart::withSlowestPoleLast);
        }
    }

    private static Anchor anchorOf(LinearStart best, SwitchingModel template, List<Series> training) {
        Mode like = template.modes().get(0);
        SwitchingModel straight = template.toBuilder()
                .modes(List.of(best.affine().toMode().withNoise(like.processNoise(), like.measurementNoise())))
                .build();
        return Anchor.of(Dynamics.of(straight), best.error, training);
    }

    /** What holds networks to the best linear fit beyond the training range. */
    Optional<Anchor> anchor() {
        return anchor;
    }

    /** Whether an integrator is wanted, and no linear fit has one. */
    boolean isEmpty() {
        return integrating && linear.isEmpty();
    }

    /** The family whose turn it is, or the nearest that is possible. */
    Family familyOf(int start) {
        Family wanted = integrating ? Family.LINEAR : ORDER.get(start % ORDER.size());
        if (wanted == Family.LINEAR && !linear.isEmpty()) {
            return Family.LINEAR;
        }
        return wanted != Family.RANDOM && shaped ? Family.LEAKY : Family.RANDOM;
    }

    /** A fresh guess of this start's family. */
    InitialGuess draw(int start) {
        SwitchingModel model = factory.random(random.split());
        return switch (familyOf(start)) {
            case LINEAR -> linear.get(start / 4 % linear.size()).appliedTo(model);
            case LEAKY ->
                LinearStart.leaky(model.states(), training, random.split()).appliedTo(model);
            default -> InitialGuess.of(model, Sharing.NONE, false);
        };
    }
}
