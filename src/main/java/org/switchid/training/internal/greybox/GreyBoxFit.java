package org.switchid.training.internal.greybox;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.network.internal.Structure;
import org.switchid.training.Goal;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Calibration;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Intent;

/**
 * Goes on from a model whose few weights mean something. No penalty draws them anywhere, and their number is too small to need held-out rows.
 * The first start is the user's guess, and the others scatter about it.
 */
public final class GreyBoxFit {
    /** Each costs a filter of its own. */
    static final int MOST_WEIGHTS = 100;

    /** Of the logarithm of the factor on a start's weights. */
    private static final double SCATTER = 0.4;

    private GreyBoxFit() {}

    /** Whether a model is one: its first state is known, a weight has bounds, or it was built by hand from graphs of the user's own. */
    public static boolean suits(SwitchingModel model, TrainingSettings settings) {
        ParameterizedModel parameters = new ParameterizedModel(model, settings.sharing());
        boolean byHand = (model.provenance().isEmpty() || StandardErrors.areIn(model))
                && StandardErrors.networks(model).stream()
                        .anyMatch(one -> !Structure.of(one).isLayered());
        return settings.goal() != Goal.SENSOR
                && (settings.keepsInitialState() || parameters.constraints.hasBounds() || byHand)
                && Vectors.sum(parameters.constraints.withoutFixed(Vectors.filled(parameters.weights.length, 1)))
                        <= MOST_WEIGHTS;
    }

    public static Optional<Estimate> run(
            FitContext given, SwitchingModel origin, Contest contest, SplittableRandom random) {
        FitContext context = given.on(Split.none(given.split().all()));
        SwitchingModel plain = origin.toBuilder()
                .outlierThreshold(0)
                .degreesOfFreedom(Double.POSITIVE_INFINITY)
                .build();
        List<Candidate> starts = IntStream.range(0, context.settings().restarts())
                .mapToObj(start -> {
                    SwitchingModel first = start == 0
                            ? plain
                            : scattered(plain, context.settings().sharing(), random);
                    return new Candidate(
                            context, "the given model, by likelihood", () -> new GreyBoxLearner(context, plain, first));
                })
                .toList();
        contest.run(
                Intent.ANY, List.of(own -> own.race(starts, context.settings().iterations())));
        return contest.leader()
                .map(winner -> new Estimate(finished(context, plain, winner), winner, contest.table(), List.of()));
    }

    private static SwitchingModel scattered(SwitchingModel model, Sharing sharing, SplittableRandom random) {
        ParameterizedModel parameters = new ParameterizedModel(model, sharing);
        Arrays.setAll(parameters.weights, i -> parameters.weights[i] * Math.exp(SCATTER * random.nextGaussian()));
        return parameters.toModel();
    }

    private static SwitchingModel finished(FitContext context, SwitchingModel given, Candidate winner) {
        SwitchingModel model = winner.model();
        try {
            model = new GreyBoxLearner(context, given, model).finish();
            return context.settings().goal() == Goal.PREDICTION
                    ? model
                    : Calibration.onTrainingRows(
                            model, context.settings().goal(), context.split().all(), winner.parameters());
        } catch (CancellationException | DivergenceException e) {
            // The model stands as far as it got.
            return model;
        }
    }
}
