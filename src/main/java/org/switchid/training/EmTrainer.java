package org.switchid.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Progress;
import org.switchid.data.internal.Vectors;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;
import org.switchid.training.internal.parameters.ModeNetworks;
import org.switchid.training.internal.pipeline.Choices;
import org.switchid.training.internal.pipeline.Estimation;
import org.switchid.training.internal.pipeline.EstimationProblem;
import org.switchid.training.internal.pipeline.ModeProposal;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.threads.Workers;

/**
 * Learns a switching model by EM, with an EKF in place of backpropagation. Immutable: the same settings and data give the
 * same model, bit for bit, whatever the number of threads.
 */
public final class EmTrainer {
    private final TrainingSettings settings;
    private final TrainingListener listener;
    private final Optional<SwitchingModel> origin;
    private final Map<Integer, ModeNetworks> own;
    private final int alternatives;

    /** A trainer with these settings. */
    public EmTrainer(TrainingSettings settings) {
        this(settings, (start, iteration, done) -> {}, Optional.empty(), Map.of(), 0);
    }

    private EmTrainer(
            TrainingSettings settings,
            TrainingListener listener,
            Optional<SwitchingModel> origin,
            Map<Integer, ModeNetworks> own,
            int alternatives) {
        this.alternatives = alternatives;
        this.own = own;
        this.origin = origin;
        this.settings = settings;
        this.listener = listener;
    }

    /** The same trainer with a listener in place of any that it had. */
    public EmTrainer withListener(TrainingListener listener) {
        return new EmTrainer(settings, listener, origin, own, alternatives);
    }

    /**
     * The same trainer with these networks in every mode, in place of those of the settings. Both take the state followed by
     * the scaled inputs, and so tell the number of states. A network whose weights are all 0 gets random ones in each start; other weights are the first ones.
     */
    public EmTrainer withNetworks(Network state, Network output) {
        EmTrainer trainer = this;
        for (int mode = 0; mode < settings.modes(); mode++) {
            trainer = trainer.withNetworks(mode, state, output);
        }
        return trainer;
    }

    /** The same for one mode, which keeps its number in the model. */
    public EmTrainer withNetworks(int mode, Network state, Network output) {
        Map<Integer, ModeNetworks> more = new TreeMap<>(own);
        more.put(Checks.inRange("mode", mode, 0, settings.modes() - 1), new ModeNetworks(state, output));
        return new EmTrainer(settings, listener, origin, more, alternatives);
    }

    /**
     * The same trainer, going on from this model in place of its own starts. The networks' shapes, the scaling, the modes'
     * numbers and any forbidden switches stay. So does a gate, and driven switching adds one if there is none. {@link TrainingSettings#of} gives settings that suit the model.
     */
    public EmTrainer startingFrom(SwitchingModel model) {
        return new EmTrainer(settings, listener, Optional.of(model), own, alternatives);
    }

    /** The same trainer, which also fits up to this many runner-up segmentations for {@link Fit#alternatives}. The model stays the same. */
    public EmTrainer withAlternatives(int most) {
        return new EmTrainer(settings, listener, origin, own, Checks.inRange("alternatives", most, 0, 100));
    }

    /** Fits these recordings. */
    public Fit fit(Recording... recordings) {
        return fit(Dataset.of(recordings));
    }

    /**
     * Fits the data. Rows whose modes are known keep them, and the model keeps their numbering.
     *
     * @throws TrainingException if every start diverges
     * @throws java.util.concurrent.CancellationException if the fit is cancelled before any iteration has ended
     */
    public Fit fit(Dataset data) {
        return fit(data, List.of());
    }

    /** Fits the data, and lets other recordings choose among the iterates and the starts. No weight learns from those. */
    public Fit fit(Dataset data, Dataset validation) {
        Checks.require(
                validation.columns().equals(data.columns()),
                "the validation data has %s, but the training data %s",
                validation.columns(),
                data.columns());
        Checks.require(
                IntStream.range(0, data.columns().outputs().size())
                        .anyMatch(o -> Vectors.anyMeasured(validation.outputColumn(o))),
                "the validation data has no measured output");
        return fit(data, validation.recordings());
    }

    /** The settings, with the sizes that the user's networks or model have where none were chosen. */
    private TrainingSettings sized() {
        if (origin.isPresent()) {
            return settings.unlessChosen(Setting.STATES, origin.get().states())
                    .unlessChosen(
                            Setting.HIDDEN,
                            TrainingSettings.of(origin.get())
                                    .build()
                                    .architecture()
                                    .hidden());
        }
        return own.values().stream()
                .findFirst()
                .map(networks ->
                        settings.unlessChosen(Setting.STATES, networks.state().outputSize()))
                .orElse(settings);
    }

    /** The problem with a number of modes, if that was left to the data. */
    private EstimationProblem problem(Dataset data, List<Recording> validation, Workers workers) {
        TrainingSettings sized = sized();
        Map<Integer, ModeNetworks> networks = new TreeMap<>(own);
        networks.replaceAll((mode, given) ->
                given.taking(sized.states() + data.columns().inputs().size()));
        IntFunction<EstimationProblem> withModes = modes -> new EstimationProblem(
                sized.toBuilder().modes(modes).build(),
                sized.fromData(),
                data,
                validation,
                origin,
                networks,
                alternatives);
        boolean told = !sized.modesFollowData()
                || data.hasModes()
                || !own.isEmpty()
                || origin.isPresent()
                || !sized.transitions().isEmpty();
        EstimationProblem problem = withModes.apply(
                sized.modesFollowData()
                        ? origin.map(model -> model.modes().size()).orElse(Math.max(sized.modes(), data.modeCount()))
                        : sized.modes());
        DataChecks.requireSound(problem);
        return told ? problem : withModes.apply(ModeProposal.of(sized, data, workers));
    }

    private Fit fit(Dataset data, List<Recording> validation) {
        try (Progress progress = new Progress("Fit");
                Workers workers = new Workers(settings.threads(), listener::isCancelled)) {
            return fit(problem(data, validation, workers), workers, new ProgressListener(listener, progress));
        }
    }

    private Fit fit(EstimationProblem problem, Workers workers, TrainingListener shown) {
        Dataset data = problem.data();
        Optional<String> slow = DataChecks.slowPath(Stream.concat(
                problem.own().values().stream().flatMap(shapes -> Stream.of(shapes.state(), shapes.output())),
                origin.stream()
                        .flatMap(model -> model.modes().stream())
                        .flatMap(mode -> Stream.of(mode.stateNetwork(), mode.outputNetwork()))));
        // The fit's own warnings come only after the wait.
        slow.ifPresent(warning -> LoggerFactory.getLogger(EmTrainer.class).warn(warning));
        Optional<Estimate> winner = Estimation.of(problem, workers, shown);
        if (winner.isEmpty()) {
            workers.checkpoint();
            throw new TrainingException(
                    "every start diverged: try a smaller weight variance, more restarts, or no linear path");
        }
        List<String> warnings = new ArrayList<>(DataChecks.constantColumns(data));
        warnings.addAll(DataChecks.unequalSteps(data));
        slow.ifPresent(warnings::add);
        warnings.addAll(winner.get().warnings());
        Candidate run = winner.get().run();
        return new Fit(
                winner.get().model(),
                workers.isCancelled() ? Fit.Status.CANCELLED : run.status(),
                run.history(),
                run.best(),
                !workers.isCancelled()
                        && run.structure().modes()
                                < winner.get().model().modes().size(),
                winner.get().table().stream().map(CandidateScore::new).toList(),
                winner.get().alternatives().stream().map(Estimate::model).toList(),
                Choices.of(winner.get(), sized(), data.columns()),
                warnings);
    }

    @Override
    public String toString() {
        return "EmTrainer: " + settings;
    }
}
