package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.switchid.data.internal.Series;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.structure.LinearPlant;

/** Lets the data choose what the user has left open for a free-run goal: the order, an integrator, the networks, and the effort. */
final class FreeRunChoice {
    /** Networks, or a free pole in place of an integrator, must lower the logarithm of the RMSE by this much. */
    private static final double GAIN = 0.03;

    /** The multiplications that all starts together may spend on one pass over the rows. */
    private static final double BUDGET = 3e8;

    /** Beyond this many rows for each weight, starts agree, and a mean of them gains nothing. */
    private static final double FEW_ROWS_A_WEIGHT = Double.parseDouble(System.getProperty("few", "200"));

    private static final int AVERAGED = Integer.getInteger("avg", 4);

    /** The iterations on the longest data: enough to leave the sample and take two on every row. */
    private static final int FEWEST_ITERATIONS = 14;

    private final FitContext context;
    private final List<String> fromData;
    private final SplittableRandom random;
    private final List<String> choices = new ArrayList<>();

    /** A way to train, and its fits of one mode. */
    private record Candidate(FreeRunTraining training, List<FreeRunStart> singles) {
        double score() {
            return singles.isEmpty() ? Double.NEGATIVE_INFINITY : singles.get(0).run().score();
        }
    }

    /** @param fromData the names of the settings that may be chosen */
    FreeRunChoice(FitContext context, List<String> fromData, SplittableRandom random) {
        this.context = context;
        this.fromData = fromData;
        this.random = random;
    }

    Optional<Estimate> run() {
        TrainingSettings settings = context.settings();
        if (!context.factory().holdsLinearModels()) {
            return new FreeRunTraining(context, false, random).run();
        }
        Optional<LinearPlant> plant = settings.statesFollowData()
                ? LinearPlant.of(
                        states -> context.single().linear(states).factory().random(new SplittableRandom(0)),
                        context.split().training(),
                        context.workers())
                : Optional.empty();
        plant.ifPresent(this::explain);
        boolean integrating = plant.filter(LinearPlant::integrates).isPresent();
        Optional<Candidate> linear = settings.hiddenFollowsData() && plant.isPresent()
                ? Optional.of(fit(context.linear(plant.get().order()), integrating, 0.05))
                : Optional.empty();
        Candidate networks = fit(sized(plant), integrating, settings.modes() == 1 ? 1 : 0.3);
        Candidate best = linear.filter(simple -> simple.score() + GAIN >= networks.score()).orElse(networks);
        linear.ifPresent(simple -> choices.add(verdict(best == simple, networks.score() - simple.score())));
        return best.training().withModes(best.singles()).map(estimate -> estimate.after(choices));
    }

    private FitContext sized(Optional<LinearPlant> plant) {
        TrainingSettings settings = context.settings();
        TrainingSettings.Builder sized = settings.toBuilder();
        plant.ifPresent(found -> {
            int states = settings.architecture().hidden().isEmpty() ? found.order() : found.statesOfNetworks();
            sized.states(Math.min(states, 256 / settings.average()));
            if (settings.hiddenFollowsData()) {
                sized.hidden(Math.max(settings.architecture().hidden().get(0), states + 2));
            }
        });
        return context.with(sized.build());
    }

    private Candidate fit(FitContext sized, boolean integrating, double progress) {
        FitContext affordable = sized.with(effort(sized));
        FreeRunTraining training = new FreeRunTraining(affordable, integrating, random);
        Candidate candidate = new Candidate(training, training.fitOneMode(progress));
        return integrating && candidate.singles().isEmpty() ? fit(sized, false, progress) : candidate;
    }

    /** Long data need few starts and afford few. On short data the starts differ by chance, and their mean is better than any. */
    private TrainingSettings effort(FitContext sized) {
        TrainingSettings settings = sized.settings();
        TrainingSettings.Builder effort = settings.toBuilder();
        double weights = sized.factory().weightsOfAMode();
        double values = sized.split().training().stream().mapToLong(Series::measuredValues).sum();
        double passes = BUDGET / (weights * weights * values);
        int restarts = settings.restarts();
        if (fromData.contains("restarts")) {
            restarts = (int) Math.max(settings.average(), Math.min(restarts, Math.ceil(passes)));
        }
        if (fromData.contains("iterations")) {
            effort.iterations((int) Math.min(settings.iterations(), FEWEST_ITERATIONS + 2 * passes));
        }
        if (fromData.contains("average")
                && !settings.architecture().hidden().isEmpty()
                && settings.sharing() == Sharing.NONE
                && !context.hasLabels()
                && values < FEW_ROWS_A_WEIGHT * weights) {
            effort.average(Math.min(Math.min(AVERAGED, restarts), Math.max(1, 32 / settings.states())));
        }
        return effort.restarts(restarts).build();
    }

    private void explain(LinearPlant plant) {
        choices.add(String.format(
                Locale.ROOT,
                "the order is %d: a linear model of that order errs by %.2g%% of the outputs' spread, and higher ones by hardly less",
                plant.order(),
                100 * plant.error()));
        if (plant.integrates()) {
            choices.add("one state is an integrator: the slowest pole cannot be told from 1 in recordings of this length");
        }
    }

    private static String verdict(boolean linear, double gain) {
        return linear
                ? "the maps are linear: networks simulate no better"
                : String.format(
                        Locale.ROOT, "the maps are networks, which err by %.2g%% of what linear maps do", 100 * Math.exp(-gain));
    }
}
