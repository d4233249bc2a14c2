package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Columns;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Phrases;
import org.switchid.evaluation.internal.Wording;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.structure.ModelStructure;

/** Says in sentences what the winner's structure is, where the settings left it to the data. */
public final class Choices {
    private Choices() {}

    public static List<String> of(Estimate estimate, TrainingSettings settings, Columns columns) {
        ModelStructure structure = estimate.run().structure();
        List<String> choices = new ArrayList<>();
        estimate.table().stream()
                .filter(line -> line.won() && estimate.table().size() > 1)
                .forEach(line -> choices.add("of " + estimate.table().size() + " candidates, the winner is: "
                        + structure.describe() + " (" + line.start() + ")"));
        if (estimate.run().context.factory().isOfChannels()) {
            choices.add("the " + columns.outputs().size() + " outputs move together, and are modelled through "
                    + Phrases.count(estimate.run().context.outputs(), "channel")
                    + ": common factors, and any output with a life of its own");
        }
        if (settings.modesFollowData()) {
            choices.add("the number of modes was left open, and is "
                    + estimate.model().modes().size());
        }
        List<Integer> delays = ModelStructure.of(estimate.model()).delays().rows();
        IntStream.range(0, delays.size())
                .filter(i -> delays.get(i) > 0)
                .forEach(i -> choices.add("input '" + columns.inputs().get(i) + "' is delayed by "
                        + Phrases.count(delays.get(i), "row") + ", in as many further states"));
        Wording words = new Wording(estimate.model());
        if (settings.goal() != estimate.run().context.settings().goal()) {
            choices.add(
                    "the loop is closed, so the model was trained and chosen by its predictions: feedback misleads a free run's error");
        }
        if (settings.periods().isEmpty() && !estimate.model().seasons().isEmpty()) {
            choices.add("the outputs follow the clock, with seasons of " + words.periods()
                    + ". So the model needs times, unless it is fitted with " + Option.NO_PERIOD);
        }
        if (settings.durations().isEmpty() && estimate.model().transitions().endChances().length > 0) {
            choices.add("the stays are regular, so a mode's chance to end depends on its age, unless it is fitted with "
                    + Option.NO_DURATIONS);
        }
        if (structure.integrator()) {
            choices.add("one state is an integrator, which does as well as a slow pole");
        }
        if (settings.hiddenFollowsData() && structure.hidden().isEmpty()) {
            choices.add("the maps are linear: networks were not clearly better, or showed no promise");
        }
        return choices;
    }
}
