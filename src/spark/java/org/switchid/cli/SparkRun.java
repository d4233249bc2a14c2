package org.switchid.cli;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;
import org.switchid.search.SparkSearch;

/** {@code search --spark}. The command finds this class by name, so that it builds and runs without Spark. */
final class SparkRun implements SearchCommand.Cluster {
    @Override
    public SearchResult run(Search search, Dataset data, String master) {
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "switchid search")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.executorEnv.OMP_NUM_THREADS", "1");
        if (master.startsWith("local") || master.matches("spark://(127\\.0\\.0\\.1|localhost):\\d+")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        if (!master.startsWith("local")) {
            conf.setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkRun.class)));
        }
        try (JavaSparkContext context = start(conf, master)) {
            return SparkSearch.run(search, data, context);
        }
    }

    private static JavaSparkContext start(SparkConf conf, String master) {
        try {
            return new JavaSparkContext(conf);
        } catch (Exception e) {
            throw new BadInputException(
                    "--spark: cannot start on " + master + ": "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }
}
