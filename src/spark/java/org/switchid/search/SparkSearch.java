package org.switchid.search;

import org.apache.spark.api.java.JavaSparkContext;
import org.switchid.data.Dataset;

/** Runs a search's trials as Spark tasks. Spark is no dependency of the library: bring {@code spark-core} 3.5. */
public final class SparkSearch {
    private SparkSearch() {}

    /**
     * The same result as {@link Search#run}. The data is broadcast once, the log is the driver's, and the driver refits the
     * winner. The executors need this library on their class path. The context stays open.
     */
    public static SearchResult run(Search search, Dataset data, JavaSparkContext context) {
        return search.run(data, score -> new SparkBackend(context, score));
    }
}
