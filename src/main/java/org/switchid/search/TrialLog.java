package org.switchid.search;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Version;

/** The finished trials of a search as lines of JSON, below one line that says which search it is. */
final class TrialLog {
    private static final String FORMAT = "switchid-search-log";
    private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

    private final Path file;
    private final Map<String, Result> known = new HashMap<>();

    private record Header(String format, String libraryVersion, String data, String settings) {}

    private record Line(int trial, String key, Result result) {}

    /** Reads the log, or begins it. A last line that a kill cut short is dropped. */
    TrialLog(Path file, String dataHash, String settings) {
        this.file = file;
        Header header = new Header(FORMAT, Version.current(), dataHash, settings);
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                append(header);
            } else {
                read(header);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot use the log " + file + ": " + e, e);
        } catch (JsonParseException e) {
            throw new BadInputException(file + " is no log of a search, or is damaged: delete it or name another", e);
        }
    }

    private void read(Header expected) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int whole = ArrayUtils.lastIndexOf(bytes, (byte) '\n') + 1;
        List<String> lines = new String(bytes, 0, whole, StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        Header found = lines.isEmpty() ? null : JSON.fromJson(lines.get(0), Header.class);
        if (found == null || !FORMAT.equals(found.format())) {
            throw new JsonParseException("no header");
        }
        Checks.require(
                expected.equals(found),
                "the log %s was made %s: delete it or name another",
                file,
                !expected.data().equals(found.data())
                        ? "from other data"
                        : !expected.settings().equals(found.settings()) ? "with other settings" : "by another version");
        for (String text : lines.subList(1, lines.size())) {
            Line line = JSON.fromJson(text, Line.class);
            if (line.key() == null
                    || line.result() == null
                    || line.result().parts() == null
                    || line.result().hidden() == null) {
                throw new JsonParseException("no trial");
            }
            known.put(line.key(), line.result());
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(whole);
        }
    }

    Optional<Result> find(Task task) {
        return Optional.ofNullable(known.get(task.key()));
    }

    void add(Task task, Result result) {
        try {
            append(new Line(task.number(), task.key(), result));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the log " + file + ": " + e.getMessage(), e);
        }
    }

    private void append(Object line) throws IOException {
        Files.writeString(file, JSON.toJson(line) + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
