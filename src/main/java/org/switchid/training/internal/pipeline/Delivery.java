package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.internal.ModeStatistics;
import org.switchid.inference.DivergenceException;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.training.Goal;
import org.switchid.training.ModesBy;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.em.LagModel;
import org.switchid.training.internal.greybox.StandardErrors;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.operation.Durations;
import org.switchid.training.internal.parameters.Layers;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.scoring.Calibration;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.scoring.Outliers;
import org.switchid.training.internal.scoring.TrendCalibration;
import org.switchid.training.internal.segmentation.Doubts;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.sensors.Duplicates;
import org.switchid.training.internal.structure.ModelStructure;
import org.switchid.training.internal.structure.OffsetStates;
import org.switchid.training.internal.threads.Workers;

/** Makes a contest's winner into the model that the user gets: whole, numbered, with its durations and its statistics. */
final class Delivery {
    private final EstimationProblem problem;
    private final Preparation prepared;
    private final TrainingRows rows;
    private final Workers workers;
    private final TrainingSettings settings;
    private final Duplicates duplicates;
    private final ModelFactory factory;
    private final ModelMetadata metadata;

    Delivery(EstimationProblem problem, Preparation prepared, TrainingRows rows, Workers workers) {
        this.problem = problem;
        this.prepared = prepared;
        this.rows = rows;
        this.workers = workers;
        settings = rows.settings();
        duplicates = rows.duplicates();
        factory = rows.factory();
        metadata = new ModelMetadata(problem, prepared.data());
    }

    /** A model of a fit that still runs. */
    SwitchingModel checkpoint(SwitchingModel model, ModelStructure structure) {
        return delivered(whole(model, structure), structure);
    }

    /** A candidate's model with the modes and the hidden layers that were asked for, and with the states that delay its inputs and hold its offsets. */
    SwitchingModel whole(SwitchingModel model, ModelStructure structure) {
        SwitchingModel all = withAllModes(model);
        if (problem.origin().isEmpty()
                && structure.hidden().isEmpty()
                && !settings.hiddenFollowsData()
                && !settings.architecture().hidden().isEmpty()) {
            all = factory.with(settings.toBuilder()
                            .average(1)
                            .modes(all.modes().size())
                            .states(model.states())
                            .build())
                    .holding(all, new SplittableRandom(settings.seed()));
        }
        Activation activation = settings.architecture().activation();
        SwitchingModel delayed = structure.delays().plus(prepared.lags()).restored(all, activation);
        return settings.offsets()
                ? OffsetStates.addedTo(delayed, rows.inScaledUnits(rows.terms()::offsetSpread), activation)
                : delayed;
    }

    /** Where the user named no number, one mode is an answer. */
    private SwitchingModel withAllModes(SwitchingModel model) {
        return model.modes().size() < settings.modes() && !problem.fromData().contains("modes")
                ? ModeSplitting.copies(model, settings)
                : model;
    }

    Estimate finished(Estimate estimate) {
        List<Series> data = rows.data();
        List<String> warnings = new ArrayList<>(prepared.warnings());
        warnings.addAll(duplicates.warnings());
        SwitchingModel model = whole(calibrated(estimate), estimate.run().structure());
        if (settings.outlierThreshold() > 0) {
            Outliers.Screening screening = Outliers.screen(model, data, settings.outlierThreshold());
            model = model.toBuilder().outlierThreshold(screening.threshold()).build();
            warnings.addAll(Outliers.warnings(
                    problem.data().recordings().stream()
                            .map(duplicates::without)
                            .toList(),
                    screening.kept()));
        }
        warnings.addAll(estimate.warnings());
        if (estimate.model().modes().size() < model.modes().size()) {
            warnings.add((workers.isCancelled()
                            ? "the fit was cancelled while one mode was still the best"
                            : "the extra modes add nothing: one mode does as well")
                    + ", so every mode is a copy of it" + (workers.isCancelled() ? "" : ". " + Doubts.ONE_MODE));
        }
        List<Series> paths = ModeOrder.segmented(model, settings.decoder(), data, workers);
        int[] counts = TransitionCounts.rows(model.modes().size(), paths);
        int[] order = order(counts);
        warnings.addAll(
                ModeOrder.rare(Arrays.stream(order).map(mode -> counts[mode]).toArray()));
        if (!problem.data().hasModes() && !model.transitions().isBlended()) {
            warnings.addAll(Doubts.ofPaths(paths));
            if (settings.modesBy() != ModesBy.SHAPE && estimate.warnings().isEmpty()) {
                warnings.addAll(Doubts.ofDrift(paths));
            }
        }
        SwitchingModel measured =
                measured(ModeOrder.renumbered(model, order), estimate, ModeOrder.renumbered(paths, order));
        if (settings.durations().orElse(false) && measured.transitions().endChances().length == 0) {
            warnings.add(
                    Option.DURATIONS
                            + " has no effect: it needs a hidden mode with four whole stays or more, of a few thousand rows at most");
        }
        SwitchingModel.Builder result = StandardErrors.copied(estimate.model(), measured).toBuilder();
        problem.origin()
                .filter(any -> settings.keepsInitialState())
                .ifPresent(origin -> result.initialState(origin.initialState()));
        return new Estimate(
                result.build(),
                estimate.run(),
                estimate.table(),
                List.of(),
                warnings,
                estimate.alternatives().stream()
                        .map(other -> finishAlternative(other, data))
                        .toList());
    }

    /** A model that was trained for prediction in place of a free run still needs the uncertainty of one. */
    private SwitchingModel calibrated(Estimate estimate) {
        Goal goal = problem.settings().goal();
        if (goal == settings.goal()) {
            return estimate.model();
        }
        try {
            return Calibration.onTrainingRows(
                    estimate.model(),
                    goal,
                    estimate.run().context.split().all(),
                    estimate.run().parameters());
        } catch (DivergenceException e) {
            return estimate.model();
        }
    }

    private Estimate finishAlternative(Estimate estimate, List<Series> data) {
        SwitchingModel model = whole(estimate.model(), estimate.run().structure());
        List<Series> paths = ModeOrder.segmented(model, settings.decoder(), data, workers);
        int[] order = order(TransitionCounts.rows(model.modes().size(), paths));
        return new Estimate(
                measured(
                        ModeOrder.renumbered(withThreshold(model, data), order),
                        estimate,
                        ModeOrder.renumbered(paths, order)),
                estimate.run(),
                estimate.table(),
                List.of());
    }

    /** The delivered model with its statistics. Where no rows were held out, the training rows stand in. */
    private SwitchingModel measured(SwitchingModel model, Estimate estimate, List<Series> paths) {
        ModelStructure structure = estimate.run().structure();
        SwitchingModel whole = ModeStatistics.withTimeUnit(
                delivered(model, structure), problem.data().recordings());
        List<Series> seen = duplicates.restored(rows.withOffsets());
        List<Fold> heldOut = estimate.folds().stream()
                .map(fold -> new Fold(
                        delivered(
                                withAllModes(fold.model()).toBuilder()
                                        .outlierThreshold(model.outlierThreshold())
                                        .build(),
                                structure),
                        duplicates.restored(fold.seen()),
                        duplicates.restored(fold.unseen())))
                .toList();
        SwitchingModel measured = TrainingStatistics.on(
                whole,
                seen,
                duplicates.restored(paths),
                heldOut.isEmpty() ? List.of(new Fold(whole, seen, seen)) : heldOut,
                settings.goal(),
                workers);
        return TrendCalibration.of(
                Durations.on(measured, paths, settings),
                prepared.data(),
                problem.settings().goal());
    }

    private SwitchingModel withThreshold(SwitchingModel model, List<Series> data) {
        return settings.outlierThreshold() == 0
                ? model
                : model.toBuilder()
                        .outlierThreshold(Outliers.screen(model, data, settings.outlierThreshold())
                                .threshold())
                        .build();
    }

    /** From most rows to fewest, unless the numbers have a meaning already. */
    private int[] order(int[] counts) {
        return problem.data().hasModes()
                        || problem.origin().isPresent()
                        || !factory.isUniform()
                        || !settings.transitions().isEmpty()
                ? IntStream.range(0, counts.length).toArray()
                : ModeOrder.byRows(counts);
    }

    /** The model as the user gets it: with every column, and its provenance. */
    private SwitchingModel delivered(SwitchingModel model, ModelStructure structure) {
        TrainingSettings.Builder sized =
                settings.toBuilder().modes(model.modes().size());
        List<Integer> hidden = Layers.hiddenSizes(model.modes().get(0).outputNetwork());
        // An average that the user asked for keeps its members' sizes, beside its own number.
        if (problem.origin().isEmpty() && factory.holdsLinearModels() && settings.average() == 1) {
            sized.states(model.states())
                    .hidden(hidden.stream().mapToInt(Integer::intValue).toArray());
        }
        Architecture asked = settings.architecture();
        return metadata.on(
                duplicates.restored(model, new Architecture(hidden, asked.activation(), asked.linearPath())).toBuilder()
                        .seasons(rows.terms().seasons())
                        .build(),
                saved(structure, model).withDelays(structure.delays().plus(prepared.lags())),
                sized.build());
    }

    /** A regression of a few channels is none of the outputs, whose past its state does not hold. */
    private ModelStructure saved(ModelStructure structure, SwitchingModel model) {
        int inputs = model.columns().inputs().size();
        boolean narrow = structure.form() == ModelStructure.Form.REGRESSION
                && structure.states()
                        < LagModel.states(
                                structure.lags(),
                                inputs,
                                model.columns().outputs().size());
        return narrow ? structure.as(ModelStructure.Form.LATENT, structure.states()) : structure;
    }
}
