package org.switchid.export.internal.fmu;

/**
 * One variable of a unit.
 *
 * @param name unique in the unit, and fit for XML
 * @param type its values' type
 * @param reference its number among the variables of that type
 * @param causality who sets it
 * @param start its first value; empty for an output
 * @param description for the user
 */
record Variable(String name, Type type, int reference, Causality causality, String start, String description) {
    enum Type {
        REAL("Real"),
        INTEGER("Integer"),
        BOOLEAN("Boolean");

        final String element;

        Type(String element) {
            this.element = element;
        }
    }

    enum Causality {
        INPUT,
        PARAMETER,
        OUTPUT
    }

    String variability() {
        return switch (causality) {
            case INPUT -> type == Type.REAL ? "continuous" : "discrete";
            case PARAMETER -> "tunable";
            case OUTPUT -> "discrete";
        };
    }
}
