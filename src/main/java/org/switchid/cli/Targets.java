package org.switchid.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.file.AtomicFile;

/** Checks a command's output files before the work begins. */
final class Targets {
    static final String OUT_HELP = "The file to write, or - for standard output.";

    private Targets() {}

    /** What messages call a target. */
    static String name(Path target) {
        return AtomicFile.isStandardOutput(target) ? "standard output" : target.toString();
    }

    /** Refuses a target that cannot be written, or that is read. As a target - is standard output, and as a source standard input. */
    static void checkResult(String option, @Nullable Path target, List<Path> sources) {
        if (target != null && !AtomicFile.isStandardOutput(target)) {
            check(
                    option,
                    target,
                    sources.stream()
                            .filter(source -> !source.equals(Path.of("-")))
                            .toList());
        }
    }

    /** Refuses two targets that are one. */
    static void checkApart(String option, Path target, String otherOption, Path other) {
        if (AtomicFile.isStandardOutput(target) || AtomicFile.isStandardOutput(other)) {
            Checks.require(
                    !target.equals(other), "%s and %s cannot both write to standard output", option, otherOption);
        } else {
            checkDistinct(option, target, List.of(other));
        }
    }

    /** Refuses a target that cannot be written, or that is one of the other files of the command. */
    static void check(String option, @Nullable Path target, List<Path> others) {
        if (target != null) {
            AtomicFile.checkWritable(target);
            checkDistinct(option, target, others);
        }
    }

    /** Refuses a target that is one of the other files of the command. */
    static void checkDistinct(String option, Path target, List<Path> others) {
        for (Path other : others) {
            Checks.require(!same(target, other), "%s would overwrite %s, which this command also uses", option, other);
        }
    }

    /** These files, and those of the others that were given. */
    static List<Path> with(List<Path> files, @Nullable Path... others) {
        return Stream.concat(files.stream(), Arrays.stream(others).filter(Objects::nonNull))
                .toList();
    }

    private static boolean same(Path first, Path second) {
        try {
            return (Files.exists(first) && Files.exists(second))
                    ? Files.isRegularFile(first) && Files.isSameFile(first, second)
                    : first.toAbsolutePath()
                            .normalize()
                            .equals(second.toAbsolutePath().normalize());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
