package org.switchid.inference.internal.novelty;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.SwitchingModel;

/**
 * What is usual for the tests of {@link Trends}.
 *
 * @param weights of the {@link Levels}, {@code [mode * outputs + output][regressor]}
 * @param relations each output's weights on all levels, with 1 on its own
 * @param centres each channel's mean, {@code [channel][output]}
 * @param units each channel's spread from row to row
 * @param spreads of its running means in those units, {@code [channel * SPANS + span][output]}
 * @param freedoms about how many independent values each spread was measured on; 0 where too few, and the test is off
 * @param patience the rows for which each output may repeat its value, and those for which it may be missing, before an alarm at the usual rate
 * @param settling the first rows of a recording, which have no level, as inputs from before it still act on them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record TrendScale(
        double[][] weights,
        double[][] relations,
        double[][] centres,
        double[][] units,
        double[][] spreads,
        double[][] freedoms,
        double[][] patience,
        double settling) {

    private static final List<String> NAMES = Stream.of(
                    "weights", "relations", "centres", "units", "spreads", "freedoms", "patience", "settling")
            .map(name -> "trends." + name)
            .toList();

    /** The scale that training measured. Models of earlier releases have none. */
    public static Optional<TrendScale> saved(SwitchingModel model) {
        int outputs = model.columns().outputs().size();
        int beliefs = model.transitions().isBlended() ? 1 : model.modes().size();
        int tests = Channels.COUNT * Trends.SPANS;
        int[] rows = {beliefs * outputs, outputs, Channels.COUNT, Channels.COUNT, tests, tests, 2, 1};
        int[] columns = {
            Levels.size(model.columns().inputs().size()), outputs, outputs, outputs, outputs, outputs, outputs, 1
        };
        List<double[][]> parts = IntStream.range(0, rows.length)
                .mapToObj(i -> Statistics.of(model, NAMES.get(i), rows[i], columns[i]))
                .flatMap(Optional::stream)
                .toList();
        return parts.size() < rows.length
                ? Optional.empty()
                : Optional.of(new TrendScale(
                                parts.get(0),
                                parts.get(1),
                                parts.get(2),
                                parts.get(3),
                                parts.get(4),
                                parts.get(5),
                                parts.get(6),
                                parts.get(7)[0][0]))
                        .filter(scale -> Stream.of(scale.units, scale.spreads, scale.patience)
                                .flatMap(Arrays::stream)
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(value -> value > 0));
    }

    /** The model with this scale. */
    public SwitchingModel savedIn(SwitchingModel model) {
        List<double[][]> parts =
                List.of(weights, relations, centres, units, spreads, freedoms, patience, new double[][] {{settling}});
        SwitchingModel with = model;
        for (int i = 0; i < parts.size(); i++) {
            with = Statistics.with(with, NAMES.get(i), parts.get(i));
        }
        return with;
    }

    /** The novelty that the worst of so many tests reaches by chance: the decimal logarithm of their number. */
    public double chance() {
        return Math.log10((double) Math.max(
                1,
                Arrays.stream(freedoms)
                        .flatMapToDouble(Arrays::stream)
                        .filter(value -> value > 0)
                        .count()));
    }
}
