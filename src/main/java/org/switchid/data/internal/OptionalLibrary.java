package org.switchid.data.internal;

import java.util.List;

/** What a feature needs that a program may lack: libraries that the runnable jar alone has, and those that a lean service excludes. */
public enum OptionalLibrary {
    POI("org.apache.poi:poi:5.5.1", "org.apache.poi.hssf.record.Record"),
    JHDF("io.jhdf:jhdf:0.11.0", "io.jhdf.HdfFile"),
    PARQUET(
            "org.apache.parquet:parquet-column:1.18.2, org.apache.parquet:parquet-format-structures:1.18.2"
                    + " and io.airlift:aircompressor:2.0.3",
            "org.apache.parquet.column.ColumnReader",
            "org.apache.parquet.format.FileMetaData",
            "io.airlift.compress.Decompressor"),
    DATAVEC("org.datavec:datavec-api:1.0.0-M2.1", "org.datavec.api.writable.Writable"),
    XCHART("org.knowm.xchart:xchart:3.8.8", "org.knowm.xchart.XYChart"),
    ND4J(
            "a back end such as org.nd4j:nd4j-native:1.0.0-M2.1, with all that DL4J depends on,",
            "META-INF/services/org.nd4j.linalg.factory.Nd4jBackend",
            "org.nd4j.shade.protobuf.Message");

    private final String coordinates;

    /** Paths, or the names of classes, which the runnable jar renames with them. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> resources;

    @SuppressWarnings("ImmutableEnumChecker") // Only spares the search for the resources.
    private volatile boolean found;

    OptionalLibrary(String coordinates, String... resources) {
        this.coordinates = coordinates;
        this.resources = List.of(resources);
    }

    /** Refuses to go on without the library, for a purpose such as "to draw a chart". */
    public void require(String purpose) {
        found = found
                || resources.stream()
                        .allMatch(name -> OptionalLibrary.class
                                        .getClassLoader()
                                        .getResource(name.contains("/") ? name : name.replace('.', '/') + ".class")
                                != null);
        Checks.require(found, "%s, add %s to your dependencies", purpose, coordinates);
    }
}
