package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Columns;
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
        if (settings.modesFollowData()) {
            choices.add("the number of modes was left open, and is "
                    + estimate.model().modes().size());
        }
        List<Integer> delays = structure.delays().rows();
        IntStream.range(0, delays.size())
                .filter(i -> delays.get(i) > 0)
                .forEach(i -> choices.add("input '" + columns.inputs().get(i) + "' is delayed by " + delays.get(i)
                        + " rows, in as many further states"));
        if (structure.integrator()) {
            choices.add("one state is an integrator, which does as well as a slow pole");
        }
        if (settings.hiddenFollowsData() && structure.hidden().isEmpty()) {
            choices.add("the maps are linear: networks were not clearly better, or showed no promise");
        }
        return choices;
    }
}
