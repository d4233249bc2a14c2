package org.switchid.training.internal.freerun;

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
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.shooting.FarRows;
import org.switchid.training.internal.structure.Integrator;

/** Where the starts of a free run's fit of one mode begin: at a linear fit, at states that only fade, or at random weights. */
final class OneModeGuesses {
    private static final int[] HORIZONS = {LinearStart.HORIZON, 25, 5, 50};

    private static final List<Kind> ORDER = List.of(
            Kind.LINEAR, Kind.LEAKY, Kind.RANDOM, Kind.LEAKY, Kind.LINEAR, Kind.LEAKY, Kind.RANDOM, Kind.LINEAR);

    private final FitContext context;
    private final SplittableRandom random;

    /** Whether the networks can begin as a linear model. */
    private final boolean shaped;

    /** Best first. */
    private final List<LinearStart> linear = new ArrayList<>();

    private final Optional<FarRows> far;

    enum Kind {
        LINEAR("subspace"),
        LEAKY("fading states"),
        RANDOM("random weights");

        final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    /** Makes the linear fits. */
    OneModeGuesses(FitContext context, SplittableRandom random) {
        this.context = context;
        this.random = random;
        List<Series> training = context.split().training();
        TrainingSettings settings = context.settings();
        boolean integrator = context.structure().integrator();
        SwitchingModel template = context.factory().random(random.split());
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
        far = linear.isEmpty() || integrator || settings.architecture().hidden().isEmpty()
                ? Optional.empty()
                : Optional.of(farRowsOf(linear.get(0), template, training));
        if (integrator) {
            linear.removeIf(start -> !Integrator.isSuggestedBy(start.affine(), training));
            linear.replaceAll(LinearStart::withSlowestPoleLast);
        }
    }

    private static FarRows farRowsOf(LinearStart best, SwitchingModel template, List<Series> training) {
        Mode like = template.modes().get(0);
        SwitchingModel straight = template.toBuilder()
                .modes(List.of(best.affine().toMode().withNoise(like.processNoise(), like.measurementNoise())))
                .build();
        return FarRows.of(Dynamics.of(straight), best.error, training);
    }

    /** What holds networks to the best linear fit beyond the training range. */
    Optional<FarRows> farRows() {
        return far;
    }

    /** The kind whose turn it is, or the nearest that is possible. An integrator needs a linear fit that has one. */
    Kind kindOf(int start) {
        Kind wanted = context.structure().integrator() ? Kind.LINEAR : ORDER.get(start % ORDER.size());
        if (wanted == Kind.LINEAR && !linear.isEmpty()) {
            return Kind.LINEAR;
        }
        return wanted != Kind.RANDOM && shaped ? Kind.LEAKY : Kind.RANDOM;
    }

    /** A fresh guess of this start's kind. */
    InitialGuess draw(int start) {
        SwitchingModel model = context.factory().random(random.split());
        return switch (kindOf(start)) {
            case LINEAR -> linear.get(start / 4 % linear.size()).appliedTo(model);
            case LEAKY ->
                LinearStart.leaky(model.states(), context.split().training(), random.split())
                        .appliedTo(model);
            case RANDOM -> InitialGuess.of(model, Sharing.NONE, false);
        };
    }
}
