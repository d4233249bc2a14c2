package org.switchid.inference;

/** What a trajectory's outputs were allowed to use. Scores of different kinds cannot be compared. */
public enum Kind {
    /** One step ahead, along modes that were decoded from all outputs, later ones included. */
    FITTED("fitted"),
    /** Ahead of the measured outputs by the horizon, with nothing from the future. */
    PREDICTION("prediction"),
    /** From the inputs alone after the warm-up. */
    SIMULATION("simulation"),
    /** From the inputs and the given modes after the warm-up. */
    SIMULATION_MODES_GIVEN("simulation, modes given");

    private final String label;

    Kind(String label) {
        this.label = label;
    }

    /** The kind in words. */
    public String label() {
        return label;
    }
}
