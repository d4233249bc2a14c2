package org.switchid.cli;

import java.util.List;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.model.SwitchingModel;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;

/** What the commands need of Spark. Its implementation is found by name, so that they build and run without Spark. */
interface Cluster {

    SearchResult search(Search search, Dataset data, String master);

    /** A place whose executors parse these arguments of a {@link FileCommand}, and read the files themselves. */
    FileCommand.Place place(String master, List<String> arguments, SwitchingModel model);

    static Cluster find() {
        try {
            Class.forName("org.apache.spark.SparkConf", false, Cluster.class.getClassLoader());
            return Class.forName("org.switchid.cli.SparkRun")
                    .asSubclass(Cluster.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new BadInputException(
                    "--spark needs Spark on the class path: use bin/switchid, or spark-submit with the jar of 'mvn package'",
                    e);
        }
    }
}
