package org.switchid.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Runs benchmarks by name: {@code bin/benchmark [--data DIR] NAME...}. Without a name it lists them. */
public final class Benchmarks {
    private static final Map<String, Experiment> BY_NAME = new TreeMap<>(
            Map.of("datasets", new WriteDatasets(), "ekf-step", new EkfStep(), "plants", new PlantAccuracy()));

    static {
        Map<String, Experiment> measured = new LinkedHashMap<>();
        measured.put("battery", new BatterySensor());
        PublicPlant.ALL.forEach(plant -> measured.put(plant.folder(), plant));
        measured.put("driven", new DrivenAccuracy());
        measured.put("segmentation", new Segmentation());
        BY_NAME.putAll(measured);
        BY_NAME.put("paper", new Paper());
        BY_NAME.put("race", new Race());
        BY_NAME.put("measured", (data, out) -> {
            for (Experiment experiment : measured.values()) {
                experiment.run(data, out);
            }
        });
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
            System.out.printf("## %s%n%n", name);
            BY_NAME.get(name).run(data, System.out);
        }
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            System.err.println("benchmark: " + message);
            System.exit(2);
        }
    }
}
