package org.switchid.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.OnlineFilter;
import org.switchid.inference.internal.Applicability;
import org.switchid.inference.internal.rows.Seasons;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.results.Answer;
import org.switchid.io.internal.results.ResultColumns;
import org.switchid.io.internal.results.SignalStream;
import org.switchid.io.internal.results.WatchState;
import org.switchid.model.Range;
import org.switchid.model.SwitchingModel;

/** One run of a filter over a stream. One thread answers the rows, and any other may ask for the state between two of them. */
final class Watch {
    private final SwitchingModel model;
    private final OnlineFilter filter;
    private final Answer answer;
    private final SignalStream signals;
    private final ResultColumns columns;
    private final double falseAlarms;
    private final CsvWriter csv;
    private final Console console;
    private final BitSet warnedInputs = new BitSet();

    /** Held from taking a row until its answer is written. */
    final Lock turn = new ReentrantLock();

    /** Null unless events are written. */
    @Nullable
    WatchEvents events;

    /** Called after a row that wrote an event, so that a restart does not write it again. */
    Runnable onEvent = () -> {};

    private long rows;
    private String sequence = "";

    Watch(
            SwitchingModel model,
            OnlineFilter filter,
            SignalStream signals,
            ResultColumns columns,
            double falseAlarms,
            Writer out,
            Console console) {
        this.model = model;
        this.filter = filter;
        this.signals = signals;
        this.columns = columns;
        this.falseAlarms = falseAlarms;
        this.console = console;
        answer = new Answer.OfFilter(filter);
        csv = new CsvWriter(out);
    }

    /** Goes on from a state whose filter has been restored. */
    void resume(WatchState state) {
        rows = state.rows();
        sequence = state.sequence();
        if (events != null) {
            events.resume(Objects.requireNonNullElseGet(
                    state.events(), () -> Objects.requireNonNull(events).at(rows)));
        }
        if (state.inputs().size() == signals.inputs.length) {
            Arrays.setAll(signals.inputs, state.inputs()::get);
        }
    }

    WatchState state() {
        return WatchState.of(rows, sequence, signals.inputs, filter, events == null ? null : events.state());
    }

    boolean isTimed() {
        return signals.isTimed();
    }

    long rows() {
        return rows;
    }

    /** Answers until the stream ends. */
    void run() throws IOException {
        for (String name : columns.header()) {
            csv.text(name);
        }
        csv.endRow();
        while (signals.next()) {
            turn.lock();
            try {
                boolean taken = take();
                write(taken);
                if (events != null) {
                    double instant = signals.instant();
                    events.add(Double.isNaN(instant) ? "" : signals.stamp(), instant, taken ? filter.evidence() : null);
                    tell(events);
                }
            } finally {
                turn.unlock();
            }
        }
    }

    private void tell(WatchEvents written) {
        if (written.hasNews()) {
            onEvent.run();
        }
    }

    /** Looks whether the feed has gone silent. Any thread may call it. */
    void listen() {
        turn.lock();
        try {
            if (events != null) {
                events.listen();
                tell(events);
            }
        } finally {
            turn.unlock();
        }
    }

    /** Whether the filter took the row. */
    private boolean take() {
        rows++;
        if (!signals.sequence().isEmpty() && !signals.sequence().equals(sequence)) {
            sequence = signals.sequence();
            filter.reset();
            Arrays.fill(signals.inputs, Double.NaN);
            if (events != null) {
                events.end();
            }
        }
        try {
            signals.parse();
            if (!model.seasons().isEmpty()) {
                filter.at(signals.time(Seasons.needDates(model)));
            }
            warnOfRanges();
            filter.update(signals.inputs, signals.outputs);
            return true;
        } catch (BadInputException e) {
            console.warn(e.getMessage() + "; the row is left out");
        } catch (DivergenceException e) {
            console.warn(signals.place() + ": the filter diverged, and begins again with the next row");
            filter.reset();
        }
        return false;
    }

    private void warnOfRanges() {
        for (int i = 0; i < model.inputRanges().size(); i++) {
            Range range = model.inputRanges().get(i);
            if (!warnedInputs.get(i) && Applicability.isOutside(range, signals.inputs[i])) {
                warnedInputs.set(i);
                console.warn(String.format(
                        Locale.ROOT,
                        "%s: input '%s' is %s, outside the training range %s; this is said only once",
                        signals.place(),
                        model.columns().inputs().get(i),
                        Applicability.shown(signals.inputs[i], range),
                        Applicability.shown(range)));
            }
        }
    }

    private void write(boolean taken) throws IOException {
        for (int i = 0; i < columns.kept().size(); i++) {
            ResultColumns.writeKept(csv, signals.kept(i));
        }
        if (taken) {
            columns.writeAnswer(csv, answer);
            columns.writeAlarm(csv, filter.novelty(), filter.isAlarm(falseAlarms), filter.blame());
        } else {
            columns.writeNothing(csv);
        }
        csv.endRow();
    }
}
