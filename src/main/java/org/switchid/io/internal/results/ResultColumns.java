package org.switchid.io.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.switchid.inference.Interval;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.CsvWriter;

/**
 * The columns of a result, which are the same in a file and in a stream: the kept ones, the answer's, and the alarm's.
 *
 * @param kept the names of the data's columns that are copied
 * @param outputs the model's
 * @param modes their number
 * @param interval the probability of the bounds, if there are any
 * @param alarms whether there are the columns of an alarm
 */
public record ResultColumns(
        List<String> kept, List<String> outputs, int modes, OptionalDouble interval, boolean alarms) {
    public List<String> header() {
        return header(kept, ownNames());
    }

    /** Kept columns before a result's own, which keep their names. */
    static List<String> header(List<String> kept, List<String> own) {
        List<String> header = new ArrayList<>();
        for (String name : kept) {
            List<String> taken = Stream.concat(own.stream(), header.stream()).toList();
            header.add(taken.contains(name) ? unlike(name + "_measured", taken) : name);
        }
        header.addAll(own);
        return header;
    }

    private List<String> ownNames() {
        List<String> names = new ArrayList<>(List.of(unlike("mode", outputs)));
        for (int mode = 0; mode < modes; mode++) {
            names.add(unlike("p_" + mode, outputs));
        }
        for (String output : outputs) {
            names.add(output);
            for (String suffix : interval.isPresent() ? List.of("_std", "_lower", "_upper") : List.of("_std")) {
                names.add(unlike(output + suffix, outputs));
            }
        }
        if (alarms) {
            Stream.of("novelty", "alarm", "blame")
                    .limit(blames() ? 3 : 2)
                    .forEach(name -> names.add(unlike(name, outputs)));
        }
        return names;
    }

    /** One output leaves no question of which is to blame. */
    private boolean blames() {
        return outputs.size() > 1;
    }

    /** The user's columns keep their names; an added one gives way. */
    public static String unlike(String name, List<String> taken) {
        return taken.contains(name) ? unlike(name + "_", taken) : name;
    }

    /** Writes a cell of the data. A negative number is no formula, and so stays as it is. */
    public static void writeKept(CsvWriter csv, String cell) throws IOException {
        if ((cell.startsWith("-") || cell.startsWith("+")) && Cells.isValue(cell)) {
            csv.verbatim(cell);
        } else {
            csv.text(cell);
        }
    }

    public void writeAnswer(CsvWriter csv, Answer answer) throws IOException {
        csv.number(answer.mode());
        for (int mode = 0; mode < modes; mode++) {
            csv.number(answer.probability(mode));
        }
        for (int output = 0; output < outputs.size(); output++) {
            csv.number(answer.output(output));
            csv.number(answer.std(output));
            if (interval.isPresent()) {
                Interval bounds = answer.interval(output, interval.getAsDouble());
                csv.number(bounds.lower());
                csv.number(bounds.upper());
            }
        }
    }

    /** The blamed output is named only in an alarm. */
    public void writeAlarm(CsvWriter csv, double novelty, boolean alarm, int blamed) throws IOException {
        csv.number(novelty);
        csv.number(alarm ? 1 : 0);
        if (blames()) {
            csv.text(alarm ? outputs.get(blamed) : "");
        }
    }

    /** Writes an empty cell for each column but the kept ones. */
    public void writeNothing(CsvWriter csv) throws IOException {
        for (int column = ownNames().size(); column > 0; column--) {
            csv.text("");
        }
    }
}
