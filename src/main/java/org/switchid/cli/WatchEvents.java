package org.switchid.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.WallClock;
import org.switchid.inference.Event;
import org.switchid.inference.EventDetector;
import org.switchid.inference.internal.novelty.Gaps;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.results.EventTable;
import org.switchid.io.internal.results.WatchState;
import org.switchid.model.Provenance;
import org.switchid.model.SwitchingModel;

/** Appends a line to a file when an event begins, and one when it ends. The caller holds the watch's turn. */
final class WatchEvents {

    private final Path file;
    private final EventDetector detector;
    private final boolean timed;
    private final double step;
    private final double unit;

    /** In seconds; infinite if there is no limit. */
    final double stale;

    private int recording;
    private long row;
    private String lastTime = "";
    private double lastInstant = Double.NaN;
    private long heard = System.nanoTime();

    /** Whether a line has said that the feed is silent. */
    private boolean silent;

    /** Whether a line has been written since the state was last asked for. */
    private boolean wrote;

    WatchEvents(Path file, SwitchingModel model, EventDetector detector, boolean timed, double stale) {
        this.file = file;
        this.detector = detector;
        this.timed = timed;
        this.stale = stale;
        step = model.samplingStep().orElse(Double.NaN);
        unit = WallClock.secondsPerUnit(
                model.provenance().map(Provenance::settings).orElse(Map.of()));
        String header = String.join(",", EventTable.header(timed));
        try {
            if (!Files.isRegularFile(file) || Files.size(file) == 0) {
                append(header + "\n");
            } else {
                try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
                    Checks.require(
                            header.equals(lines.readLine()),
                            "--events: %s has other columns than %s; name another file",
                            file,
                            header);
                }
            }
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    WatchState.Events state() {
        wrote = false;
        return new WatchState.Events(
                recording, row, lastTime, Double.isNaN(lastInstant) ? null : lastInstant, silent, detector.snapshot());
    }

    /** The state of a watch that has answered so many rows and wrote no events. */
    WatchState.Events at(long rows) {
        return new WatchState.Events(0, rows, "", null, false, detector.snapshot());
    }

    void resume(WatchState.Events state) {
        detector.restore(state.episode());
        recording = state.recording();
        row = state.row();
        lastTime = state.time();
        lastInstant = Objects.requireNonNullElse(state.instant(), Double.NaN);
        silent = state.silent();
    }

    boolean hasNews() {
        return wrote;
    }

    /** Ends the recording, and any event in it. */
    void end() {
        detector.end().ifPresent(this::write);
        if (silent) {
            write(Gaps.of(row - 1, row - 1, lastTime, lastTime, waited()));
        }
        recording += row > 0 ? 1 : 0;
        row = 0;
        lastInstant = Double.NaN;
        silent = false;
    }

    private double waited() {
        return (double) (System.nanoTime() - heard) / 1e9;
    }

    /** Says once that no row has come for too long. */
    void listen() {
        if (!silent && waited() > stale) {
            silent = true;
            write(new Event(Event.Kind.GAP, "", Math.max(0, row - 1), row, lastTime, "", waited(), 0, false));
        }
    }

    /** Takes a row's time, which is NaN if it has none, and its evidence unless it was left out. */
    void add(String time, double instant, Event.@Nullable Evidence evidence) {
        double elapsed = instant - lastInstant;
        // Rows one step apart leave nothing out, however short the patience.
        boolean late = Double.isFinite(stale)
                ? elapsed * unit > stale && Math.round(elapsed / step) != 1
                : Gaps.isGap(elapsed, step);
        if (late || silent) {
            if (!silent) {
                write(new Event(Event.Kind.GAP, "", row - 1, row, lastTime, "", elapsed * unit, 0, false));
            }
            write(Gaps.of(Math.max(0, row - 1), row, lastTime, time, late ? elapsed * unit : waited()));
        }
        if (late) {
            detector.skip();
        }
        silent = false;
        heard = Double.isFinite(stale) ? System.nanoTime() : heard;
        if (!Double.isNaN(instant)) {
            lastTime = time;
            lastInstant = instant;
        }
        if (evidence != null) {
            detector.update(row, time, evidence).ifPresent(this::write);
        }
        row++;
    }

    private void write(Event event) {
        append(CsvWriter.written(csv -> {
            csv.number(recording);
            EventTable.write(csv, event, timed);
            csv.endRow();
        }));
        wrote = true;
    }

    /** The file is opened anew each time, so that it may be rotated. */
    private void append(String line) {
        try {
            Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }
}
