package org.switchid.io.internal.pieces;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.io.internal.recording.Recordings;
import org.switchid.io.internal.source.DataFile;

/** Reads a file a batch of rows at a time, and hands on each piece once the next is known. */
public final class Pieces {

    /** A piece has about so many values, within these bounds on its rows. */
    private static final int VALUES = 250_000;

    private static final int FEWEST_ROWS = 4096;
    private static final int MOST_ROWS = 50_000;

    private final Consumer<Piece> consumer;

    /** An attempt's messages wait until it has read its first batch, for one that fails there may be replaced. */
    private final List<Runnable> waiting = new ArrayList<>();

    private final Set<String> said = new HashSet<>();
    private int batches;
    private @Nullable Recording held;
    private long firstRow;

    private Pieces(Consumer<Piece> consumer) {
        this.consumer = consumer;
    }

    /** Reads a file in memory that does not grow with its rows. Returns the specification that it was read by: this one, or its fallback. */
    public static ReadSpecification read(ReadSpecification specification, Path file, Consumer<Piece> consumer) {
        int columns = specification.inputs.size() + specification.outputs.size() + specification.kept.size();
        return read(specification, file, Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, VALUES / columns)), consumer);
    }

    /** The same in pieces of up to so many rows. */
    public static ReadSpecification read(
            ReadSpecification specification, Path file, int rows, Consumer<Piece> consumer) {
        specification.check();
        try (DataFile data = DataFile.open(file)) {
            Pieces first = new Pieces(consumer);
            try {
                first.attempt(specification, data, rows);
                return specification;
            } catch (BadInputException e) {
                if (specification.fallback == null || first.batches > 0) {
                    throw e;
                }
                ReadSpecification plain = specification.fallback.copy();
                plain.notes = specification.notes;
                plain.warnings = specification.warnings;
                Pieces second = new Pieces(consumer);
                second.waiting.add(() -> plain.notes.accept(
                        "the rows are taken as they stand, since they cannot be read as the model's own log was: "
                                + e.getMessage()));
                second.attempt(plain, data, rows);
                return plain;
            }
        }
    }

    private void attempt(ReadSpecification given, DataFile file, int rows) {
        ReadSpecification specification = given.copy();
        specification.notes = deferred(given.notes);
        specification.warnings = deferred(Objects.requireNonNullElse(given.warnings, given.notes));
        try {
            Recordings.stream(specification, file, rows, this::take);
        } catch (BadInputException e) {
            if (given.fallback == null) {
                waiting.forEach(Runnable::run);
            }
            throw e;
        }
        handOn(null);
    }

    /** What later batches say again, with other numbers, is left out. */
    private Consumer<String> deferred(Consumer<String> listener) {
        return message -> {
            boolean fresh = said.add(message.replaceAll("[\\d.]+|s\\b", ""));
            if (batches == 0) {
                waiting.add(() -> listener.accept(message));
            } else if (fresh) {
                listener.accept(message);
            }
        };
    }

    private void take(List<Recording> recordings, boolean continues) {
        batches++;
        waiting.forEach(Runnable::run);
        waiting.clear();
        for (int i = 0; i < recordings.size(); i++) {
            handOn(i == 0 && continues ? recordings.get(i) : null);
            held = recordings.get(i);
        }
    }

    private void handOn(@Nullable Recording following) {
        if (held != null) {
            consumer.accept(new Piece(held, firstRow, Optional.ofNullable(following)));
            firstRow = following == null ? 0 : firstRow + held.rows();
        }
    }
}
