package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.switchid.benchmark.scoreboard.ChosenModeCounts;
import org.switchid.benchmark.scoreboard.NarxRace;
import org.switchid.benchmark.scoreboard.Scoreboard;
import org.switchid.benchmark.scoreboard.StateBenchmarks;

/** Runs benchmarks by name: {@code bin/benchmark [--data DIR] NAME...}. Without a name it lists them. */
public final class Benchmarks {
    private static final Map<String, Experiment> BY_NAME = new TreeMap<>(Map.of("datasets", new WriteDatasets()));

    static {
        BY_NAME.put("battery", new BatterySensor());
        BY_NAME.put("grey-box", new GreyBoxTanks());
        BY_NAME.put("driven", new DrivenAccuracy());
        BY_NAME.put("release", new AgainstRelease());
        BY_NAME.put("scoreboard", new Scoreboard());
        BY_NAME.put("states", new StateBenchmarks());
        BY_NAME.put("mode-count", new ChosenModeCounts());
        BY_NAME.put("paper", new Paper());
        BY_NAME.put("race", new Race());
        BY_NAME.put("narx", new NarxRace());
        BY_NAME.put("cells", new GatedCells());
        BY_NAME.put("adaptation", new Adaptation());
        BY_NAME.put("alarms", new AlarmAccuracy());

        Map<String, Experiment> speed = new LinkedHashMap<>();
        speed.put("ekf-step", new EkfStep());
        speed.put("blas", new StepAgainstBlas());
        speed.put("inference", new InferenceSpeed());
        speed.put("export", new ExportedBattery());
        speed.put("threads", new ThreadScaling());
        speed.put("rows", new RowScaling());
        speed.put("decoupling", new Decoupling());
        addGroup("speed", speed);
        Map<String, Experiment> search = new LinkedHashMap<>();
        search.put("search-modes", new SearchForModes());
        search.put("search-halving", new SearchHalving());
        search.put("search-measured", new SearchOnMeasuredData());
        search.put("search-spark", new SparkOverhead());
        addGroup("search", search);
    }

    private static void addGroup(String name, Map<String, Experiment> members) {
        BY_NAME.putAll(members);
        BY_NAME.put(name, (data, out) -> {
            for (String member : members.keySet()) {
                run(member, data, out);
            }
        });
    }

    private static void run(String name, Optional<Path> data, PrintStream out) throws Exception {
        out.printf("## %s%n%n", name);
        BY_NAME.get(name).run(data, out);
    }

    private Benchmarks() {}

    /** Checks every argument before the first benchmark starts. */
    public static void main(String[] arguments) throws Exception {
        Optional<Path> data = Optional.empty();
        List<String> names = new ArrayList<>();
        for (Iterator<String> rest = List.of(arguments).iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            if (argument.equals("--data")) {
                require(rest.hasNext(), "--data needs a folder");
                Path folder = Path.of(rest.next());
                require(Files.isDirectory(folder), "--data needs a folder, but " + folder + " is none");
                data = Optional.of(folder);
            } else {
                require(BY_NAME.containsKey(argument), "'" + argument + "' is not one of " + BY_NAME.keySet());
                names.add(argument);
            }
        }
        if (names.isEmpty()) {
            BY_NAME.keySet().forEach(System.out::println);
        }
        for (String name : names) {
            run(name, data, System.out);
        }
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            System.err.println("benchmark: " + message);
            System.exit(2);
        }
    }
}
