package org.switchid.io.internal.mat;

import java.io.Closeable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.mat.Signals.Signal;
import org.switchid.io.internal.stored.ColumnGrid;
import org.switchid.io.internal.stored.LeftOut;
import org.switchid.io.internal.table.TableRows;

/** Chooses equally long signals of a MATLAB file as a table. */
final class MatTable {
    private final String name;
    private final List<Signal> signals;
    private final LeftOut leftOut;
    private final Map<String, Long> usesOfField;

    MatTable(String name, Map<String, MatValue> variables) {
        Signals found = new Signals(name, variables);
        this.name = name;
        signals = found.all();
        leftOut = found.leftOut();
        usesOfField = signals.stream().collect(Collectors.groupingBy(Signal::field, Collectors.counting()));
        Checks.require(!signals.isEmpty(), "%s has no vectors, matrices or structures of them%s", name, leftOut.hint());
    }

    /** The wanted signals, or else the longest ones. Closing the rows closes the file. */
    TableRows rows(List<String> wanted, Closeable file) {
        if (!wanted.isEmpty()) {
            List<String> header = wanted.stream().distinct().toList();
            return rows(header, header.stream().map(this::find).toList(), file);
        }
        int longest = signals.stream().mapToInt(Signal::length).max().orElseThrow();
        List<Signal> chosen =
                signals.stream().filter(signal -> signal.length() == longest).toList();
        TableRows rows = rows(chosen.stream().map(this::shortName).toList(), chosen, file);
        leftOut.noteOn(rows);
        return rows;
    }

    private String shortName(Signal signal) {
        return usesOfField.getOrDefault(signal.field(), 0L) == 1 ? signal.field() : signal.path();
    }

    private Signal find(String wanted) {
        List<String> names = signals.stream()
                .map(wanted.contains(".") ? Signal::path : this::shortName)
                .toList();
        // A single structure is its own first element, as the signals of a scope with one input are.
        String single = wanted.replace("(1).", ".");
        return signals.get(
                leftOut.find(name, names, !names.contains(wanted) && names.contains(single) ? single : wanted));
    }

    private TableRows rows(List<String> header, List<Signal> chosen, Closeable file) {
        Signal first = chosen.get(0);
        for (Signal other : chosen) {
            Checks.require(
                    other.length() == first.length(),
                    "%s: '%s' has %d values, but '%s' has %d",
                    name,
                    first.path(),
                    first.length(),
                    other.path(),
                    other.length());
        }
        return new ColumnGrid(name, chosen.stream().map(Signal::cell).toList(), first.length(), file)
                .rows("MATLAB", header);
    }
}
