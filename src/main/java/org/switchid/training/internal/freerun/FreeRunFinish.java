package org.switchid.training.internal.freerun;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.model.InitialState;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Sharing;
import org.switchid.training.internal.mstep.NoiseEstimator;
import org.switchid.training.internal.parameters.ModelAverage;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Calibration;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.scoring.FreeRunError;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Fitter;
import org.switchid.training.internal.selection.Monitor;
import org.switchid.training.internal.structure.ModelStructure;

/** Lets a free run's winner learn from the held-out rows too, averages it with its siblings, and sets its uncertainty from those rows' errors. */
final class FreeRunFinish {
    /** A model whose logarithm of the RMSE is more than this above another's is of no use beside it. */
    static final double NEAR = 0.65;

    private final FreeRuns runs;
    private final Candidate winner;
    private final FitContext context;
    private final FreeRunError onAll;

    FreeRunFinish(FreeRuns runs, Candidate winner) {
        this.runs = runs;
        this.winner = winner;
        context = winner.context;
        onAll = new FreeRunError(
                context.settings().goal(), context.split().unlabelled().all());
    }

    /** Whether the held-out rows hold so much of all there is to learn that networks must begin anew with them. */
    static boolean retrains(FreeRuns runs, FitContext sized) {
        return runs.isOpen("holdout")
                && sized.split().hasRowsLeft()
                && !sized.structure().hidden().isEmpty()
                && FreeRuns.isShort(sized);
    }

    Estimate estimate(Contest contest) {
        Split split = context.split().unlabelled();
        SwitchingModel model = winner.model();
        try {
            model = averaged(members());
            // Networks that began anew owe nothing to the held-out rows' winner.
            Split judged = retrains(runs, context) ? Split.none(split.all()) : split;
            model = Calibration.of(
                    model,
                    onAll,
                    Calibration.inflation(
                            context.settings().goal(),
                            judged,
                            Dynamics.of(winner.model()),
                            winner.parameters(),
                            onAll.independentErrors(Dynamics.of(model))));
        } catch (CancellationException | DivergenceException e) {
            // The model stands as far as it got.
        }
        return new Estimate(model, winner, contest.table(), Fold.of(winner.model(), split));
    }

    /** A blend's gate can serve a mean with starts of one mode. Hidden modes stand alone. */
    private List<SwitchingModel> members() {
        ModelStructure structure = winner.structure();
        if (runs.siblings.containsKey(structure) && retrains(runs, context)) {
            List<Candidate> anew = new OneModeNetworks(runs)
                    .ranked(
                            new Contest(context.workers(), Monitor.silent()),
                            context.on(Split.none(context.split().all())),
                            context.settings().average());
            if (!anew.isEmpty() && !context.workers().isCancelled()) {
                return near(anew.stream(), anew.get(0)).map(Candidate::model).toList();
            }
        }
        ModelStructure single = structure.form() == ModelStructure.Form.BLEND
                ? structure.withModes(1).as(ModelStructure.Form.LATENT, structure.states())
                : structure;
        Stream<Candidate> all =
                Stream.concat(Stream.of(winner), runs.siblings.getOrDefault(single, List.of()).stream());
        return context.workers().map(near(all.distinct(), winner).toList(), this::refitted);
    }

    private Stream<Candidate> near(Stream<Candidate> ranked, Candidate best) {
        return ranked.filter(one -> one.score().mean() > best.score().mean() - NEAR)
                .limit(context.settings().average());
    }

    private SwitchingModel refitted(Candidate candidate) {
        SwitchingModel model = candidate.model();
        if (!candidate.context.split().hasRowsLeft()) {
            return model;
        }
        try {
            FreeRuns.Start start = runs.trained(candidate);
            Fitter.Iterate next = new FreeRunLearner(
                            candidate.context,
                            start.guess(),
                            start.far(),
                            new SplittableRandom(candidate.history().size()))
                    .refit(candidate.best().number());
            return next.score().isFinite() && onAll.error(Dynamics.of(next.model())) < onAll.error(Dynamics.of(model))
                    ? next.model()
                    : model;
        } catch (DivergenceException e) {
            return model;
        }
    }

    private SwitchingModel averaged(List<SwitchingModel> models) {
        if (models.size() == 1) {
            return models.get(0);
        }
        ParameterizedModel parameters = new ParameterizedModel(
                ModelAverage.of(models, context.settings().architecture()), Sharing.NONE);
        // The members' states move together. A first pass that sees no output finds that, and the filter then keeps
        // them so.
        NoiseEstimator noise = new NoiseEstimator(parameters.dynamics, true, new double[parameters.dynamics.outputs]);
        List<Series> sample = Sample.heads(context.split().unlabelled().all());
        noise.update(sample.stream().map(series -> series.blindFrom(0)).toList(), false);
        InitialState together = parameters.toModel().initialState();
        noise.update(sample, context.settings().estimateNoise());
        return parameters.toModel().toBuilder().initialState(together).build();
    }
}
