package org.switchid.io.internal.segments;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.io.DateOrder;
import org.switchid.io.internal.cell.Numbers;
import org.switchid.io.internal.cell.Times;
import org.switchid.io.internal.recording.ReadSpecification;

/** Places labels under the order of day and month that the dates allow. A few labels seldom show it themselves. */
final class DateReading {
    private DateReading() {}

    /** With no order given, the labels' dates are read like the data's, or else in the one order in which they fit the data. */
    static LabelPlaces place(List<Label> labels, List<Recording> recordings, @Nullable DateOrder given) {
        List<DateOrder> orders = Optional.ofNullable(given)
                .or(() -> ReadSpecification.dateOrder(recordings.get(0)).filter(order -> order == DateOrder.YMD))
                .map(List::of)
                .orElseGet(() -> possible(labels, recordings));
        LabelPlaces fitting = null;
        DateOrder fittingOrder = null;
        BadInputException furthest = null;
        int mostPlaced = -1;
        for (DateOrder order : orders) {
            LabelPlaces attempt = new LabelPlaces(labels, recordings, order);
            try {
                attempt.placeAll();
            } catch (BadInputException e) {
                furthest = attempt.places.size() > mostPlaced ? e : furthest;
                mostPlaced = Math.max(mostPlaced, attempt.places.size());
                continue;
            }
            Checks.require(
                    fitting == null || fitting.places.equals(attempt.places),
                    "%s: the dates could have the day or the month first: give %s or %s",
                    labels.get(0).file(),
                    Option.DAY_FIRST,
                    Option.MONTH_FIRST);
            fitting = attempt;
            fittingOrder = order;
        }
        if (fitting == null) {
            throw furthest != null
                    ? furthest
                    : new BadInputException(labels.get(0).file()
                            + ": among its dates and the data's, some have the day first and some the month:"
                            + " write its dates like 2024-01-31");
        }
        if (furthest != null) {
            fitting.notes.add(labels.get(0).file() + ": the dates are read with the "
                    + (fittingOrder == DateOrder.DMY ? "day" : "month")
                    + " first, since only then do they fit the data");
        }
        return fitting;
    }

    private static List<DateOrder> possible(List<Label> labels, List<Recording> recordings) {
        if (labels.stream()
                .allMatch(label ->
                        label.start().time().isEmpty() && label.end().time().isEmpty())) {
            return List.of(DateOrder.DMY);
        }
        List<List<String>> columns = Stream.concat(
                        labels.stream()
                                .flatMap(label -> Stream.of(
                                        label.start().time(), label.end().time()))
                                .map(List::of),
                        recordings.stream().map(Recording::times))
                .filter(times -> !times.isEmpty() && Times.hidesOrder(times.get(0)))
                .toList();
        return columns.isEmpty()
                ? List.of(DateOrder.DMY)
                : Stream.of(DateOrder.DMY, DateOrder.MDY)
                        .filter(order -> columns.stream().allMatch(times -> areDates(times, order)))
                        .toList();
    }

    private static boolean areDates(List<String> times, DateOrder order) {
        try {
            times.forEach(new Times(Numbers.PLAIN, order)::read);
            return true;
        } catch (NumberFormatException noSuchDay) {
            return false;
        }
    }
}
