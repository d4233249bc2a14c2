package org.switchid.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Segment;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.Alarms;
import org.switchid.inference.Trajectory;
import org.switchid.report.Charts;

/** Shows what runs along the rows: recordings, trajectories and alarms. */
final class RowViews {
    private static final int MOST_PICTURES = 6;
    private static final int MOST_STRETCHES = 8;

    private RowViews() {}

    static Html recording(Recording recording) {
        List<String> inputs = recording.columns().inputs();
        List<String> outputs = recording.columns().outputs();
        List<List<?>> rows = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            rows.add(summary(inputs.get(i), "input", recording.inputColumn(i)));
        }
        for (int o = 0; o < outputs.size(); o++) {
            rows.add(summary(outputs.get(o), "output", recording.outputColumn(o)));
        }
        Html html = new Html()
                .heading(recording.toString())
                .paragraphs("Times: ", recording.times().isEmpty() ? List.of() : List.of(span(recording)))
                .table(List.of("column", "role", "values", "least", "mean", "most"), rows);
        Stream.concat(outputs.stream(), inputs.stream())
                .limit(MOST_PICTURES)
                .forEach(column -> html.picture(Charts.signal(recording, column)));
        return html;
    }

    private static List<?> summary(String name, String role, double[] values) {
        DoubleSummaryStatistics seen =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return List.of(
                name, role, seen.getCount(), seen.getMin(), seen.getSum() / (double) seen.getCount(), seen.getMax());
    }

    private static String span(Recording recording) {
        List<String> times = recording.times();
        return times.isEmpty() ? "" : times.get(0) + " to " + times.get(times.size() - 1);
    }

    static Html dataset(Dataset data) {
        if (data.recordings().size() == 1) {
            return recording(data.recordings().get(0));
        }
        return new Html()
                .heading(data.toString())
                .table(
                        List.of("recording", "rows", "times"),
                        data.recordings().stream()
                                .map(recording -> List.of(recording.name(), recording.rows(), span(recording)))
                                .toList());
    }

    static Html trajectory(Trajectory trajectory) {
        Html html = new Html().heading(trajectory.toString());
        IntStream.range(0, trajectory.columns().outputs().size())
                .limit(MOST_PICTURES)
                .forEach(output -> html.picture(Charts.outputs(trajectory, output)));
        List<Segment> segments = trajectory.modeCount() > 1 ? trajectory.segments() : List.of();
        return html.table(
                List.of("first row", "last row", "mode", "confidence"), segments.size(), MOST_STRETCHES, i -> {
                    Segment segment = segments.get(i);
                    return List.of(
                            segment.startRow(),
                            segment.endRow(),
                            Phrases.mode(trajectory.modeNames(), segment.mode()),
                            Html.percent(segment.confidence()));
                });
    }

    static Html alarms(Alarms alarms) {
        return new Html()
                .heading(alarms.toString())
                .picture(Charts.novelty(alarms))
                .table(
                        List.of("first row", "last row", "highest novelty", "most to blame"),
                        alarms.stretches().stream()
                                .map(one -> List.of(one.startRow(), one.endRow(), one.novelty(), one.output()))
                                .toList());
    }
}
