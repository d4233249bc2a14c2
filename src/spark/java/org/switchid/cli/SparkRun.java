package org.switchid.cli;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.model.SwitchingModel;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;
import org.switchid.search.SparkSearch;

/** The option {@code --spark}. */
final class SparkRun implements Cluster {
    @Override
    public SearchResult search(Search search, Dataset data, String master) {
        try (JavaSparkContext context = start(master)) {
            return SparkSearch.run(search, data, context);
        }
    }

    @Override
    public FileCommand.Place place(String master, List<String> arguments, SwitchingModel model) {
        return new SparkFiles(start(master), arguments, model);
    }

    private static JavaSparkContext start(String master) {
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "switchid")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.executorEnv.OMP_NUM_THREADS", "1");
        if (master.startsWith("local") || master.matches("spark://(127\\.0\\.0\\.1|localhost):\\d+")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        if (!master.startsWith("local")) {
            conf.setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkRun.class)));
        }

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
