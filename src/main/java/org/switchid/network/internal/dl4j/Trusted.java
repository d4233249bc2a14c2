package org.switchid.network.internal.dl4j;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;

/**
 * Carries a configuration that needs no probe, and so no ND4J, through {@code Network.of}: one of the library's own, or
 * one from a model file, which must go on giving the numbers that it gave.
 */
public final class Trusted extends ComputationGraphConfiguration {
    private static final long serialVersionUID = 1;

    private final ComputationGraphConfiguration content;

    /** Wraps the configuration. */
    public Trusted(ComputationGraphConfiguration content) {
        this.content = content;
    }

    /** The configuration itself. */
    public ComputationGraphConfiguration content() {
        return content;
    }
}
