package org.switchid.export.internal;

import org.switchid.data.BadInputException;
import org.switchid.model.ModeMap;
import org.switchid.network.internal.Program;
import org.switchid.network.internal.Structure;

/**
 * One map of the state followed by the scaled inputs.
 *
 * @param program its operations
 * @param weights the vector that the program's dense blocks index
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record ExportedMap(Program program, double[] weights) {
    /** Refuses a map that has no compiled form, under this name. */
    static ExportedMap of(ModeMap map, String name) {
        if (!(map instanceof ModeMap.Neural neural)) {
            throw new BadInputException("cannot export the model: " + name + " is a Java function");
        }
        Structure structure = Structure.of(neural.network());
        Program program = structure
                .program()
                .orElseThrow(() -> new BadInputException("cannot export the model: in " + name + ", only DL4J can run "
                        + String.join(", ", structure.slowVertices())));
        return new ExportedMap(program, neural.network().weights());
    }
}
