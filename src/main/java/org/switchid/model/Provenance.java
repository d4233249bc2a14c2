package org.switchid.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Where a trained model came from.
 *
 * @param libraryVersion the version of switchid that trained it
 * @param seed the seed of the fit
 * @param dataHash {@link org.switchid.data.Dataset#hash()} of the training data
 * @param settings the training settings, by name
 */
public record Provenance(String libraryVersion, long seed, String dataHash, Map<String, String> settings) {
    /** Copies the settings, in the order of their names. */
    public Provenance {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }
}
