package org.switchid.cli;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.switchid.data.BadInputException;
import org.switchid.inference.DivergenceException;

/** Keeps the work on one data file in a temporary file, until that of the files before it has been written. */
final class Spool implements Sink {

    private static final List<Table> TABLES = List.of(Table.values());
    private static final int NOTE = -1;
    private static final int END = -2;

    private final DataOutputStream out;

    private Spool(DataOutputStream out) {
        this.out = out;
    }

    /**
     * The work on one file.
     *
     * @param lines the temporary file, which the caller deletes
     * @param failure why the file was left out; empty if it was not
     */
    record Result(Path lines, Findings findings, String failure) {}

    /** Runs a job, which may find its file bad. */
    static Result of(Path file, Function<Sink, Findings> job) {
        try {
            Path lines = Files.createTempFile("switchid-", ".lines");
            lines.toFile().deleteOnExit();
            try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(lines)))) {
                Findings findings = job.apply(new Spool(out));
                out.writeByte(END);
                return new Result(lines, findings, "");
            } catch (BadInputException | DivergenceException e) {
                String cause = String.valueOf(e.getMessage());
                return new Result(lines, new Findings(), cause.contains(file.toString()) ? cause : file + ": " + cause);
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private static UncheckedIOException unwritable(IOException cause) {
        return new UncheckedIOException("cannot write a temporary file: " + cause.getMessage(), cause);
    }

    @Override
    public void write(Table table, int recording, String text) {
        keep(TABLES.indexOf(table), recording, text);
    }

    @Override
    public void note(String line) {
        keep(NOTE, WHOLE, line);
    }

    private void keep(int kind, int recording, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        try {
            out.writeByte(kind);
            out.writeInt(recording);
            out.writeInt(bytes.length);
            out.write(bytes);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Hands on what a job that did not fail has kept. */
    static void replay(Path lines, Sink sink) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(lines)))) {
            for (int kind = in.readByte(); kind != END; kind = in.readByte()) {
                int recording = in.readInt();
                String text = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
                if (kind == NOTE) {
                    sink.note(text);
                } else {
                    sink.write(TABLES.get(kind), recording, text);
                }
            }
        }
    }
}
