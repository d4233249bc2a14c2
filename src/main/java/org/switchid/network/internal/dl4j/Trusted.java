package org.switchid.network.internal.dl4j;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;

/**
 * Carries a configuration that needs no probe, and so no ND4J, through {@code Network.of}: one of the library's own, or
 * one from a model file, which must go on giving the numbers that it gave.
 */
public final class Trusted extends ComputationGraphConfiguration {
    private static final long serialVersionUID = 1;

    private final ComputationGraphConfiguration content;
    private final boolean dense;

    /** Wraps the configuration. */
    public Trusted(ComputationGraphConfiguration content) {
        this(content, false);
    }

    /** @param dense whether an architecture has built it, so that {@link DenseGraphJson} can write it */
    public Trusted(ComputationGraphConfiguration content, boolean dense) {
        this.content = content;
        this.dense = dense;
    }

    /** Whether an architecture has built it. */
    public boolean isDense() {
        return dense;
    }

    /** The configuration itself. */
    public ComputationGraphConfiguration content() {
        return content;
    }
}
