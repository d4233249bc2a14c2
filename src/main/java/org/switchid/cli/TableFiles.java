package org.switchid.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.switchid.io.internal.file.AtomicFile;

/** The tables' files while they are written. Each is moved into place at the end, or left as it was. */
final class TableFiles implements Sink {

    private final Console console;
    private final Map<Table, OutputStream> streams = new EnumMap<>(Table.class);
    private final Set<Table> headed = EnumSet.noneOf(Table.class);

    /** The number of the present file's first recording, among those of all files. */
    private int first;

    private TableFiles(Console console) {
        this.console = console;
    }

    static void write(Map<Table, Path> targets, Console console, Consumer<TableFiles> work) {
        new TableFiles(console).open(targets.entrySet().iterator(), work);
    }

    private void open(Iterator<Map.Entry<Table, Path>> targets, Consumer<TableFiles> work) {
        if (!targets.hasNext()) {
            work.accept(this);
            return;
        }
        Map.Entry<Table, Path> target = targets.next();
        AtomicFile.write(target.getValue(), stream -> {
            streams.put(target.getKey(), stream);
            try {
                open(targets, work);
            } catch (Unwritable e) {
                if (e.table != target.getKey()) {
                    throw e;
                }
                throw e.getCause();
            }
        });
    }

    /** Carries a failure out to the table whose file it is. */
    private static final class Unwritable extends UncheckedIOException {
        private static final long serialVersionUID = 1;
        private final Table table;

        Unwritable(Table table, IOException cause) {
            super(cause);
            this.table = table;
        }
    }

    /** The next lines are those of a file that follows so many recordings. */
    void follow(int recordings) {
        first = recordings;
    }

    void replay(Path lines) {
        try {
            Spool.replay(lines, this);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read a temporary file: " + e.getMessage(), e);
        }
    }

    @Override
    public void write(Table table, int recording, String text) {
        if (recording != HEADER || headed.add(table)) {
            try {
                Objects.requireNonNull(streams.get(table))
                        .write((recording < 0 ? text : (first + recording) + "," + text)
                                .getBytes(StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new Unwritable(table, e);
            }
        }
    }

    @Override
    public void note(String line) {
        console.note(line);
    }
}
