package org.switchid.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.inference.internal.Applicability;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;
import org.switchid.network.internal.Structure;
import org.switchid.training.internal.parameters.ModeNetworks;
import org.switchid.training.internal.pipeline.EstimationProblem;

/** What a fit refuses in its data, and what it warns of. */
final class DataChecks {
    private static final int FEWEST_ROWS = 10;
    private static final int MOST_WEIGHTS = 200_000;

    private DataChecks() {}

    /** Refuses a fit that cannot work, before any work is done. */
    static void requireSound(EstimationProblem problem) {
        TrainingSettings settings = problem.settings();
        Dataset data = problem.data();
        requireEnoughRows(data);
        if (!problem.validation().isEmpty()) {
            requireModesBelow(new Dataset(problem.validation()), settings.modes());
        }
        requireModesBelow(data, settings.modes());
        problem.origin().ifPresent(model -> requireContinuable(model, settings, data));
        requireAffordable(settings, data.columns());
        Checks.require(
                problem.origin().isEmpty() || problem.own().isEmpty(),
                "a fit that goes on from a model keeps that model's networks");
        requireSuitable(problem.own(), settings, data.columns());
        Checks.require(
                problem.origin().isPresent() || !settings.keepsInitialState(),
                "keepInitialState needs a model that has one: give it to EmTrainer.startingFrom");
        OperationChecks.require(problem);
    }

    static void requireModesBelow(Dataset data, int modes) {
        for (Recording recording : data.recordings()) {
            int highest = Arrays.stream(recording.modes()).max().orElseThrow();
            Checks.require(
                    highest < modes,
                    "%s has the known mode %d, but modes is %d, which allows 0 to %d: ask for %d modes",
                    recording.name(),
                    highest,
                    modes,
                    modes - 1,
                    highest + 1);
        }
    }

    private static void requireEnoughRows(Dataset data) {
        Checks.require(
                data.rows() >= FEWEST_ROWS,
                "a fit needs at least %d rows, but the data has %d",
                FEWEST_ROWS,
                data.rows());
    }

    /** Refuses networks too large to train, before any is built. */
    private static void requireAffordable(TrainingSettings settings, Columns columns) {
        int arguments = settings.states() + columns.inputs().size();
        long weights = settings.modes()
                * (settings.architecture().weightCount(arguments, settings.states())
                        + settings.architecture()
                                .weightCount(arguments, columns.outputs().size()));
        Checks.require(
                weights <= MOST_WEIGHTS,
                "modes %d, states %d and hidden %s make %d weights, and the limit is %d: choose a smaller model",
                settings.modes(),
                settings.states(),
                settings.architecture().hidden(),
                weights,
                MOST_WEIGHTS);
    }

    /** Refuses to go on from a model that does not suit the settings or the data. */
    private static void requireContinuable(SwitchingModel model, TrainingSettings settings, Dataset data) {
        Applicability.requireColumns(model, data.recordings().get(0));
        for (Recording recording : data.recordings()) {
            Checks.require(
                    model.modeNames().isEmpty()
                            || Collections.indexOfSubList(model.modeNames(), recording.modeNames()) == 0,
                    "the model to go on from numbers its modes %s, but %s numbers them %s",
                    model.modeNames(),
                    recording.name(),
                    recording.modeNames());
        }
        TrainingSettings saved = TrainingSettings.of(model).build();
        Checks.require(
                model.provenance().isEmpty()
                        || (saved.architecture().equals(settings.architecture())
                                && saved.cell() == settings.cell()
                                && saved.sharing() == settings.sharing()),
                "hidden, activation, linear path, cell and sharing must stay those of the model to go on from: %s, %s, %s",
                saved.architecture(),
                saved.cell(),
                saved.sharing());
        Checks.require(
                model.modes().size() == settings.modes() && model.states() == settings.states(),
                "the model to go on from has %d modes and %d states, but the settings ask for %d and %d",
                model.modes().size(),
                model.states(),
                settings.modes(),
                settings.states());
        Checks.require(
                !model.transitions().isBlended() || settings.goal() != Goal.PREDICTION,
                "the model to go on from has blended modes, which need the goal simulation or sensor");
        Checks.require(settings.average() == 1, "average must be 1 to go on from a model, because there is one start");
    }

    /** Refuses networks of the user's that do not suit the settings or the data. */
    private static void requireSuitable(Map<Integer, ModeNetworks> own, TrainingSettings settings, Columns columns) {
        int arguments = settings.states() + columns.inputs().size();
        own.forEach((mode, shapes) -> Checks.require(
                shapes.state().inputSize() == arguments
                        && shapes.state().outputSize() == settings.states()
                        && shapes.output().inputSize() == arguments
                        && shapes.output().outputSize() == columns.outputs().size(),
                "with %d states and %d inputs, mode %d needs networks from %d values to %d and to %d, but they map %d to %d and %d to %d",
                settings.states(),
                columns.inputs().size(),
                mode,
                arguments,
                settings.states(),
                columns.outputs().size(),
                shapes.state().inputSize(),
                shapes.state().outputSize(),
                shapes.output().inputSize(),
                shapes.output().outputSize()));
        Checks.require(own.isEmpty() || settings.average() == 1, "average must be 1 with networks of your own");
    }

    static Optional<String> slowPath(Stream<Network> networks) {
        List<String> slow = networks.flatMap(network -> Structure.of(network).slowVertices().stream())
                .distinct()
                .toList();
        return slow.isEmpty()
                ? Optional.empty()
                : Optional.of("a network does not compile because of " + String.join(" and ", slow)
                        + ", so every step goes through DL4J and takes 50 to 1,000 times as long");
    }

    static List<String> unequalSteps(Dataset data) {
        DoubleSummaryStatistics steps = data.recordings().stream()
                .flatMapToDouble(recording -> recording.step().stream())
                .summaryStatistics();
        return steps.getCount() > 0 && steps.getMax() > 1.02 * steps.getMin()
                ? List.of(String.format(
                        Locale.ROOT,
                        "the recordings' sampling steps range from %.4g to %.4g, but a model has one step: resample them",
                        steps.getMin(),
                        steps.getMax()))
                : List.of();
    }

    static List<String> constantColumns(Dataset data) {
        List<String> warnings = new ArrayList<>();
        Columns columns = data.columns();
        for (int i = 0; i < columns.inputs().size(); i++) {
            if (isConstant(data.inputColumn(i))) {
                warnings.add(
                        "input '" + columns.inputs().get(i) + "' is constant, so the model cannot learn what it does");
            }
        }
        for (int i = 0; i < columns.outputs().size(); i++) {
            if (isConstant(data.outputColumn(i))) {
                warnings.add("output '" + columns.outputs().get(i) + "' is constant");
            }
        }
        return warnings;
    }

    private static boolean isConstant(double[] values) {
        return Arrays.stream(values)
                        .filter(Double::isFinite)
                        .distinct()
                        .limit(2)
                        .count()
                < 2;
    }
}
