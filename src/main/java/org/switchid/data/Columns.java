package org.switchid.data;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.switchid.data.internal.Checks;

/**
 * The names of the inputs and outputs, in order.
 *
 * @param inputs may be empty
 * @param outputs at least one
 */
public record Columns(List<String> inputs, List<String> outputs) {
    /** Checks that there is an output and that no name is used twice. */
    public Columns {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
        Checks.require(!outputs.isEmpty(), "outputs must name at least one column");
        Set<String> seen = new HashSet<>();
        for (List<String> names : List.of(inputs, outputs)) {
            for (String name : names) {
                Checks.require(!name.isBlank(), "a column name among the inputs and outputs is empty");
                Checks.require(seen.add(name), "column '%s' is named twice among the inputs and outputs", name);
            }
        }
    }

    /** The names u0, u1, ... and y0, y1, ... */
    public static Columns numbered(int inputs, int outputs) {
        return new Columns(
                IntStream.range(0, inputs).mapToObj(i -> "u" + i).toList(),
                IntStream.range(0, outputs).mapToObj(i -> "y" + i).toList());
    }
}
