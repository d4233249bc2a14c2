package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.switchid.io.CsvFile;
import org.switchid.plants.ExampleDatasets;
import org.switchid.plants.PumpLog;

/** Writes the example data into {@code datasets/} under the current folder. */
final class WriteDatasets implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Path folder = Files.createDirectories(Path.of("datasets"));
        ExampleDatasets.all().forEach((name, recording) -> {
            CsvFile.write(recording, folder.resolve(name));
            out.println(folder.resolve(name));
        });
        for (Map.Entry<String, String> file : PumpLog.files().entrySet()) {
            out.println(Files.writeString(folder.resolve(file.getKey()), file.getValue()));
        }
    }
}
