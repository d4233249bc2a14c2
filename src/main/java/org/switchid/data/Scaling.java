package org.switchid.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Checks;

/**
 * The map between the user's units and those that a model's networks see.
 *
 * @param inputs a scale for each input
 * @param outputs a scale for each output
 */
public record Scaling(List<Scale> inputs, List<Scale> outputs) {
    /** Copies the lists. */
    public Scaling {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
    }

    /** Leaves every column as it is. */
    public static Scaling identity(Columns columns) {
        return new Scaling(
                Collections.nCopies(columns.inputs().size(), Scale.IDENTITY),
                Collections.nCopies(columns.outputs().size(), Scale.IDENTITY));
    }

    /** Gives every column of the data mean 0 and standard deviation 1, wild values aside. */
    public static Scaling standardising(Dataset data) {
        List<Scale> outputs = new ArrayList<>();
        for (String name : data.columns().outputs()) {
            double[] values = data.outputColumn(outputs.size());
            Checks.require(Arrays.stream(values).anyMatch(Double::isFinite), "output '%s' has no measured value", name);
            outputs.add(Scale.of(values));
        }
        return new Scaling(
                IntStream.range(0, data.columns().inputs().size())
                        .mapToObj(i -> Scale.of(data.inputColumn(i)))
                        .toList(),
                outputs);
    }
}
