package org.switchid.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Applicability;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.inference.internal.novelty.Gaps;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.inference.internal.rows.ScaledRow;
import org.switchid.model.SwitchingModel;

/** The tests of novelty on recordings that come in pieces. */
final class AlarmRun implements Function<Piece, Alarms> {

    private final SwitchingModel model;
    private final double threshold;
    private final ScaledRow scaler;
    private final ModeFilter filter;
    private final NoveltyDetector detector;
    private final EventDetector episodes;

    AlarmRun(SwitchingModel model, double falseAlarms) {
        this.model = model;
        threshold = NoveltyDetector.threshold(falseAlarms);
        scaler = new ScaledRow(model);
        filter = new ModeFilter(Dynamics.of(model));
        detector = new NoveltyDetector(model);
        episodes = new EventDetector(model.columns(), falseAlarms, 0);
    }

    @Override
    public Alarms apply(Piece piece) {
        Recording rows = piece.rows();
        Applicability.requireColumns(model, rows);
        if (piece.firstRow() == 0) {
            scaler.reset();
            filter.reset();
            detector.reset();
            episodes.end();
        }
        Series series = scaler.take(rows).series();
        double[] novelties = new double[rows.rows()];
        int[] blamed = new int[rows.rows()];
        double[] read = new double[model.columns().outputs().size()];
        List<Event> events = new ArrayList<>(Gaps.in(piece));
        Set<Long> beforeGaps = events.stream().map(Event::startRow).collect(Collectors.toSet());
        for (int t = 0; t < series.rows(); t++) {
            for (int o = 0; o < read.length; o++) {
                read[o] = rows.output(t, o);
            }
            filter.step(series.inputs[t], series.outputs[t], Recording.UNKNOWN_MODE);
            detector.observe(filter, series.inputs[t], series.outputs[t], read);
            novelties[t] = detector.novelty();
            blamed[t] = detector.blamed();
            String time = novelties[t] > threshold && !rows.times().isEmpty()
                    ? rows.times().get(t)
                    : "";
            episodes.update(piece.firstRow() + t, time, detector.evidence())
                    .filter(Event::ended)
                    .ifPresent(events::add);
            if (!beforeGaps.isEmpty() && beforeGaps.contains(piece.firstRow() + t)) {
                episodes.skip();
            }
        }
        if (piece.isLast()) {
            episodes.end().ifPresent(events::add);
        }
        events.sort(Comparator.comparingLong(Event::startRow));
        return new Alarms(model.columns(), threshold, novelties, blamed, events);
    }
}
