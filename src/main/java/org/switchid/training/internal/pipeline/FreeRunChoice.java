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
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.sampling.TimeScale;
import org.switchid.training.internal.structure.LinearPlant;

/** Lets the data choose what the user has left open for a simulation: the order, an integrator, the networks, and the effort. */
final class FreeRunChoice {
    /** Networks must lower the logarithm of the RMSE by this much. */
    private static final double GAIN = 0.03;

    /** Training gains less than this in the logarithm of the RMSE of a linear model that has been fitted already. */
    private static final double OUT_OF_REACH = 0.7;

    /** The multiplications that all starts together may spend on one pass over the rows. */
    private static final double BUDGET = 3e8;

    /** With fewer independent values than this for each weight, data are short: the penalty grows, and starts are averaged. */
    private static final double FEW_FOR_A_WEIGHT = 4;

    private static final double MOST_PENALTY_FACTOR = 64;
    private static final int AVERAGED = 6;
    private static final int LINEAR_STARTS = 2;

    /** The iterations on the longest data: enough to leave the sample and take two on every row. */
    private static final int FEWEST_ITERATIONS = 14;

    private final FitContext context;
    private final List<String> fromData;
    private final SplittableRandom random;
    private final List<String> choices = new ArrayList<>();

    /** Choices that matter only if the networks win. */
    private final List<String> ofNetworks = new ArrayList<>();

    /** A way to train, and its fits of one mode. */
    private record Candidate(FreeRunTraining training, List<FreeRunStart> singles) {
        double score() {
            return singles.isEmpty()
                    ? Double.NEGATIVE_INFINITY
                    : singles.get(0).run().score();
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
        if (fromData.isEmpty() || !context.factory().holdsLinearModels()) {
            return new FreeRunTraining(context, false, true, random).run();
        }
        Optional<LinearPlant> plant = settings.statesFollowData()
                ? LinearPlant.of(
                        states -> context.single().linear(states).factory().random(new SplittableRandom(0)),
                        context.split().training(),
                        context.workers())
                : Optional.empty();
        plant.ifPresent(this::explain);
        boolean integrating = plant.filter(LinearPlant::integrates).isPresent();
        FitContext sized = integrating ? sized(plant) : forShortData(sized(plant));
        double progress = settings.modes() == 1 ? 0.95 : 0.3;
        Candidate networks = fit(sized, integrating, progress);
        // Where no rows are held out, each weight gains something by chance.
        double needed =
                GAIN + (sized.split().heldOut().isEmpty() ? sized.factory().weightsOfAMode() / values(sized) : 0);
        Optional<LinearPlant> open = plant.filter(found -> settings.hiddenFollowsData());
        Optional<Candidate> linear = open.filter(
                        found -> -Math.log(found.error()) + needed + OUT_OF_REACH > networks.score()
                                && !context.workers().isCancelled())
                .map(found -> fit(
                        withFewStarts(context.on(sized.split()).linear(found.order())), integrating, progress + 0.05));
        Optional<Candidate> enough = linear.filter(simple -> simple.score() + needed >= networks.score());
        Candidate best = enough.orElse(networks);
        open.ifPresent(found -> choices.add(verdict(
                enough.isPresent(),
                networks.score() - linear.map(Candidate::score).orElse(-Math.log(found.error())))));
        if (enough.isEmpty()) {
            choices.addAll(ofNetworks);
        }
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

    /** Linear maps end in the same place from nearly any start. */
    private FitContext withFewStarts(FitContext linear) {
        TrainingSettings settings = linear.settings();
        int starts = Math.max(settings.average(), Math.min(LINEAR_STARTS, settings.restarts()));
        return linear.with(settings.toBuilder().restarts(starts).build());
    }

    private Candidate fit(FitContext sized, boolean integrating, double progress) {
        FitContext affordable = sized.with(effort(sized));
        FreeRunTraining training =
                new FreeRunTraining(affordable, integrating, !context.settings().statesFollowData(), random);
        Candidate candidate = new Candidate(training, training.fitOneMode(progress));
        return integrating && candidate.singles().isEmpty() ? fit(sized, false, progress) : candidate;
    }

    /**
     * A slow plant's rows repeat each other, so data are short if they hold few of its moves. A few held-out moves then judge by
     * luck, and starts differ by chance. A stronger penalty and a mean of starts do better. Not so for an
     * integrator, whose output is slow however much its rows tell.
     */
    private FitContext forShortData(FitContext sized) {
        TrainingSettings settings = sized.settings();
        List<Series> all = sized.split().all();
        double moves = TimeScale.moves(all);
        double shortage = FEW_FOR_A_WEIGHT * sized.factory().weightsOfAMode() / moves;
        if (shortage <= 1 || settings.architecture().hidden().isEmpty()) {
            return sized;
        }
        TrainingSettings.Builder careful = settings.toBuilder();
        if (fromData.contains("average") && settings.sharing() == Sharing.NONE && !context.hasLabels()) {
            careful.average(Math.min(Math.min(AVERAGED, restarts(sized)), Math.max(1, 32 / settings.states())));
        }
        if (!fromData.contains("l2")) {
            return sized.with(careful.build());
        }
        double factor = Math.min(MOST_PENALTY_FACTOR, shortage * shortage);
        boolean spare = shortage < FEW_FOR_A_WEIGHT
                || !fromData.contains("holdout")
                || !sized.split().hasRowsLeft();
        ofNetworks.add(String.format(
                Locale.ROOT,
                "the data hold only about %.0f moves of the plant, so the penalty on the weights is %.2g times the usual%s",
                moves,
                factor,
                spare ? "" : ", and no rows are held out"));
        return sized.with(careful.l2(factor * settings.ekf().l2()).build())
                .on(spare ? sized.split() : Split.of(all, 0));
    }

    /** Long data need few starts and iterations, and afford few. */
    private TrainingSettings effort(FitContext sized) {
        TrainingSettings settings = sized.settings();
        TrainingSettings.Builder effort = settings.toBuilder().restarts(restarts(sized));
        if (fromData.contains("iterations")) {
            effort.iterations((int) Math.min(settings.iterations(), FEWEST_ITERATIONS + 2 * passes(sized)));
        }
        return effort.build();
    }

    private int restarts(FitContext sized) {
        TrainingSettings settings = sized.settings();
        return fromData.contains("restarts")
                ? (int) Math.max(settings.average(), Math.min(settings.restarts(), Math.ceil(passes(sized))))
                : settings.restarts();
    }

    private static double passes(FitContext sized) {
        return BUDGET / (Math.pow(sized.factory().weightsOfAMode(), 2) * values(sized));
    }

    private static double values(FitContext context) {
        return context.split().training().stream()
                .mapToLong(Series::measuredValues)
                .sum();
    }

    private void explain(LinearPlant plant) {
        choices.add(String.format(
                Locale.ROOT,
                "the order is %d: a linear model of that order errs by %.2g%% of the outputs' spread, and higher ones by hardly less",
                plant.order(),
                100 * plant.error()));
        if (plant.integrates()) {
            choices.add(
                    "one state is an integrator: the slowest pole cannot be told from 1 in recordings of this length");
        }
    }

    private static String verdict(boolean linear, double gain) {
        return linear
                ? "the maps are linear: networks simulate no better"
                : String.format(
                        Locale.ROOT,
                        "the maps are networks, which err by %.2g%% of what linear maps do",
                        100 * Math.exp(-gain));
    }
}
