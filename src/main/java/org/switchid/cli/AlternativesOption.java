package org.switchid.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.io.ModelFile;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The folder for the models of runner-up segmentations. Without the option, nothing is checked, saved or said. */
@Command
final class AlternativesOption {
    private static final int MOST = 3;

    @Option(
            names = "--alternatives",
            paramLabel = "DIR",
            description =
                    "Save up to " + MOST
                            + " models of other segmentations that the data supports, as alternative-1.zip and so on, in place of earlier ones.")
    private @Nullable Path folder;

    private List<Path> saved = List.of();

    /** The most to fit. */
    int wanted() {
        return files().size();
    }

    private List<Path> files() {
        Path parent = folder;
        return parent == null
                ? List.of()
                : IntStream.rangeClosed(1, MOST)
                        .mapToObj(number -> parent.resolve("alternative-" + number + ".zip"))
                        .toList();
    }

    /** Refuses a folder that cannot be made or written, or whose files the command also uses. */
    void check(List<Path> others) {
        if (folder == null) {
            return;
        }
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            Targets.checkDistinct("--alternatives", existing, others);
            existing = Objects.requireNonNull(existing.getParent());
        }
        Checks.require(Files.isDirectory(existing), "--alternatives needs a folder, but %s is a file", existing);
        Checks.require(Files.isWritable(existing), "--alternatives cannot write in %s: no permission", existing);
        for (Path file : files()) {
            Targets.checkDistinct("--alternatives", file, others);
            if (Files.exists(file)) {
                AtomicFile.checkWritable(file);
            }
        }
    }

    /** Saves these models, and deletes those of an earlier run that would pass for more of them. */
    void save(List<SwitchingModel> models) {
        if (folder == null) {
            return;
        }
        List<Path> files = files();
        saved = files.subList(0, models.size());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            for (Path stale : files.subList(models.size(), MOST)) {
                Files.deleteIfExists(stale);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write in " + folder + ": " + e.getMessage(), e);
        }
        for (int i = 0; i < models.size(); i++) {
            ModelFile.save(models.get(i), saved.get(i));
        }
    }

    /** A summary, and then what was saved. */
    String addedTo(String summary) {
        if (folder == null) {
            return summary;
        }
        String outcome = saved.isEmpty()
                ? "No alternative was saved: the data supports no other segmentation"
                : saved.stream()
                        .map(Path::toString)
                        .collect(Collectors.joining(", ", "Saved the models of other segmentations, best first: ", ""));
        return summary.stripTrailing() + System.lineSeparator().repeat(2) + outcome;
    }

    Map<String, Object> addedTo(Map<String, Object> summary) {
        if (folder != null) {
            summary.put("alternatives", saved.stream().map(Path::toString).toList());
        }
        return summary;
    }
}
