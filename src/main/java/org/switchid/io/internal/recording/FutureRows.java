package org.switchid.io.internal.recording;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.RecordingAccess;
import org.switchid.data.internal.Vectors;
import org.switchid.io.DateOrder;
import org.switchid.io.internal.cell.LaterTimes;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.source.DataFile;

/** The inputs and times of the rows that follow the last recording of some data. */
public final class FutureRows {
    /** Stamps are rounded, so times within this share of a step are the same. */
    private static final double SLACK = 0.25;

    private final ReadSpecification specification;
    private final Recording past;
    private final int steps;
    private final @Nullable DateOrder order;

    public FutureRows(ReadSpecification specification, Dataset data, int steps) {
        this.specification = specification;
        this.steps = Checks.inRange("steps", steps, 1, Limits.ROWS);
        past = data.recordings().get(data.recordings().size() - 1);
        order = Optional.ofNullable(specification.dialect.dateOrder)
                .or(() -> ReadSpecification.dateOrder(past))
                .or(() -> LaterTimes.order(data.recordings().stream().flatMap(one -> one.times().stream())))
                .orElse(null);
    }

    /** With the last row's inputs throughout. */
    public Recording held() {
        Limits.checkHeap(
                "the forecast",
                steps
                        * (past.columns().inputs().size()
                                + past.columns().outputs().size()
                                + 4L));
        double[][] inputs = Arrays.stream(past.inputs(past.rows() - 1))
                .mapToObj(value -> Vectors.filled(steps, value))
                .toArray(double[][]::new);
        double[][] outputs = new double[past.columns().outputs().size()][];
        Arrays.fill(outputs, Vectors.filled(steps, Double.NaN));
        return timed(Recording.ofColumns(past.columns(), inputs, outputs).named("the forecast"));
    }

    /** With the inputs of a file. */
    public Recording read(Path file) {
        List<Recording> parts;
        try (DataFile data = DataFile.open(file)) {
            Recordings recordings = new Recordings(rules(data));
            recordings.add(data);
            parts = recordings.dataset().recordings();
        }
        Recording first = parts.get(0);
        return timed(first.times().isEmpty() || past.times().isEmpty() ? take(first, 0, "") : afterTheEnd(parts));
    }

    /** The data's rules, without those that name its own lines, or columns that this file need not have. */
    private ReadSpecification rules(DataFile file) {
        ReadSpecification rules = specification.copy();
        rules.inputs = past.columns().inputs();
        rules.outputs = past.columns().outputs();
        rules.findWords = false;
        rules.ignoreOutputs = true;
        rules.modeColumn = null;
        rules.sequenceColumn = null;
        rules.kept = List.of();
        rules.dialect = specification.dialect.copy();
        rules.dialect.firstLine = null;
        rules.dialect.lastLine = null;
        rules.dialect.dateOrder = order;
        if (rules.time == null || rules.valueColumn != null) {
            return rules;
        }
        ReadSpecification untimed = rules.copy();
        untimed.time = null;
        untimed.step = null;
        untimed.maxGap = null;
        untimed.average = false;
        untimed.held = List.of();
        boolean timed =
                Source.has(file, untimed, rules.time.parts()) || Source.has(file, untimed, List.of(rules.time.name()));
        return timed ? rules : untimed;
    }

    private Recording afterTheEnd(List<Recording> parts) {
        String end = past.times().get(past.rows() - 1);
        double step = past.step().orElse(0);
        for (Recording part : parts) {
            double[] later = timesSince(end, part);
            int from = IntStream.range(0, later.length)
                    .filter(row -> later[row] > SLACK * step)
                    .findFirst()
                    .orElse(-1);
            if (from >= 0) {
                Recording future = take(part, from, " after the data's end at " + end);
                warnUnlessInStep(future, end, later[from], later[from + steps - 1]);
                return future;
            }
        }
        throw new BadInputException(parts.get(0).name() + " has no row after the data's end at " + end);
    }

    private double[] timesSince(String end, Recording part) {
        Times times = new Times(Numbers.PLAIN, order);
        try {
            times.add(end);
            part.times().forEach(times::add);
        } catch (NumberFormatException e) {
            throw new BadInputException(part.name() + ": its times are not of the data's kind: " + e.getMessage(), e);
        }
        double[] all = times.finish(part.name());
        return Arrays.stream(all).skip(1).map(time -> time - all[0]).toArray();
    }

    private void warnUnlessInStep(Recording future, String end, double first, double last) {
        double step = past.step().orElse(Double.NaN);
        if (Math.abs(first - step) > SLACK * step) {
            specification.warn(future.name() + ": the data end at " + end + " and these rows begin at "
                    + future.times().get(0) + ", but the forecast takes that for one step of " + Sampling.shown(step));
        } else if (Math.abs(last - steps * step) > SLACK * steps * step) {
            specification.warn(future.name() + ": its rows are not " + Sampling.shown(step)
                    + " apart as the data's are, but the forecast takes each for one step; "
                    + Option.RESAMPLE.with(Sampling.shown(step)) + " converts them");
        }
    }

    private Recording take(Recording rows, int from, String where) {
        Checks.require(
                rows.rows() - from >= steps,
                "%s has %s%s, but %s asks for %d",
                rows.name(),
                Phrases.count(rows.rows() - from, "row"),
                where,
                Option.STEPS,
                steps);
        return rows.slice(from, from + steps);
    }

    private Recording timed(Recording future) {
        RecordingAccess access = RecordingAccess.get();
        Recording timed = future.times().isEmpty()
                        && !past.times().isEmpty()
                        && past.step().isPresent()
                ? access.withClock(future, access.clock(past))
                        .withTimes(LaterTimes.after(past.times(), past.step().getAsDouble(), steps, order))
                : future;
        return timed.times().isEmpty() ? timed : timed.withKept(Map.of("time", timed.times()));
    }
}
