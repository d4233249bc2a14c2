package org.switchid.notebook;

import java.util.Locale;
import java.util.UUID;
import org.dflib.jjava.jupyter.kernel.DisplayStream;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.switchid.data.internal.Progress;

/** One line under a cell, which all of the cell's fits and searches rewrite in turn. */
final class ProgressLine implements Progress.Display {
    private static final long NANOS_BETWEEN_UPDATES = 200_000_000;

    private final DisplayStream stream;
    private final String id = UUID.randomUUID().toString();
    private boolean shown;
    private String task = "";
    private long began;
    private long updated;

    ProgressLine(DisplayStream stream) {
        this.stream = stream;
    }

    @Override
    public synchronized void begin(String task) {
        this.task = task;
        began = System.nanoTime();
        showBar(0);
    }

    @Override
    public synchronized void advance(double done) {
        if (System.nanoTime() - updated > NANOS_BETWEEN_UPDATES) {
            showBar(done);
        }
    }

    @Override
    public synchronized void end() {
        String text = String.format(Locale.ROOT, "%s: ended after %.1f s", task, seconds());
        show(text, "<small>" + Html.escaped(text) + "</small>");
    }

    private void showBar(double done) {
        long percent = Math.round(100 * done);
        if (percent == 0) {
            // A bar without a value moves by itself.
            String begun = task + ": looking for a first model";
            show(begun, "<progress></progress> " + Html.escaped(begun));
            return;
        }
        String text = String.format(Locale.ROOT, "%s: %d%% after %.0f s", task, percent, seconds());
        show(text, "<progress max=\"100\" value=\"" + percent + "\"></progress> " + Html.escaped(text));
    }

    private double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }

    private void show(String text, String html) {
        DisplayData data = new DisplayData(text);
        data.putHTML(html);
        data.setDisplayId(id);
        if (shown) {
            Outbox.send(() -> stream.updateDisplay(data));
        } else {
            Outbox.send(() -> stream.display(data));
        }
        shown = true;
        updated = System.nanoTime();
    }
}
