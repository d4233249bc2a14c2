package org.switchid.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.io.FileUtils;
import org.switchid.Jvm;
import org.switchid.SwitchId;
import org.switchid.cli.Main;
import org.switchid.data.internal.Checks;
import org.switchid.io.CsvFile;
import org.switchid.plants.PaperPlants;
import org.switchid.training.TrainingSettings;

/** Ten million rows through {@code watch} as a process of its own, whose heap is too small to keep anything of them. */
final class WatchSpeed implements Experiment {
    private static final int ROWS = 10_000_000;
    private static final int BLOCK = 10_000;

    @Override
    public void run(Optional<Path> data, PrintStream out) throws Exception {
        Path folder = Files.createTempDirectory("switchid");
        Path model = folder.resolve("model.zip");
        Path rows = folder.resolve("rows.csv");
        SwitchId.save(
                SwitchId.fit(
                                TrainingSettings.builder().build(),
                                PaperPlants.twoMode().record(1000, 1))
                        .model(),
                model);
        CsvFile.write(PaperPlants.twoMode().record(BLOCK, 2), rows);
        ProcessBuilder command = Jvm.builder(
                Main.class,
                "watch",
                model.toString(),
                "--state",
                folder.resolve("state").toString());
        command.command().addAll(1, List.of("-Xmx32m", "-XX:+UseSerialGC"));
        long begin = System.nanoTime();
        Process watch = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        // The header comes again with each block, as after a log's rotation.
        byte[] block = Files.readAllBytes(rows);
        CompletableFuture<Void> fed = CompletableFuture.runAsync(() -> feed(watch, block));
        long answers = watch.inputReader().lines().count() - 1;
        fed.join();
        Checks.require(watch.waitFor() == 0 && answers == ROWS, "watch gave %d answers", answers);
        double seconds = (System.nanoTime() - begin) / 1e9;
        new Table("`watch --state` on the two-mode plant, in a heap of 32 MB", "Rows a second")
                .row("10,000,000 rows", Table.number(ROWS / seconds, 0))
                .print(out);
        FileUtils.deleteDirectory(folder.toFile());
    }

    private static void feed(Process watch, byte[] block) {
        try (OutputStream in = watch.getOutputStream()) {
            for (int sent = 0; sent < ROWS; sent += BLOCK) {
                in.write(block);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
