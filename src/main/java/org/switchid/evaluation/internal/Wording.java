package org.switchid.evaluation.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.inference.internal.rows.Seasons;
import org.switchid.model.SwitchingModel;

/** A model's names, numbers and times as a reader would say them. */
public final class Wording {
    static final String UNKNOWN = "-";
    private static final int LONGEST_NAME = 40;

    private final SwitchingModel model;
    private final double step;
    private final boolean seconds;

    private record Unit(String name, double seconds) {
        /** One in which the time is a handy number. */
        static Unit suiting(double time) {
            return Stream.of(new Unit("d", 86_400), new Unit("h", 3600), new Unit("min", 60))
                    .filter(unit -> time >= 2 * unit.seconds)
                    .findFirst()
                    .orElse(time >= 1 ? new Unit("s", 1) : new Unit("ms", 1e-3));
        }
    }

    public Wording(SwitchingModel model) {
        this.model = model;
        step = model.samplingStep().orElse(Double.NaN);
        seconds = ModeStatistics.isStepInSeconds(model);
    }

    /** A user's name without the characters that would steer a terminal or turn the text round. */
    static String name(String text) {
        return shortened(text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?"), LONGEST_NAME);
    }

    /** Both ends are kept, since long tags often differ only in the last. */
    static String shortened(String text, int length) {
        if (text.codePointCount(0, text.length()) <= length) {
            return text;
        }
        int head = (length - 2) / 2;
        return text.substring(0, text.offsetByCodePoints(0, head)) + ".."
                + text.substring(text.offsetByCodePoints(text.length(), head + 2 - length));
    }

    String mode(int mode) {
        return mode < model.modeNames().size() ? "'" + name(model.modeNames().get(mode)) + "'" : "mode " + mode;
    }

    /** A mode's number, and its name if it has one. */
    public String label(int mode) {
        return mode
                + (mode < model.modeNames().size()
                        ? " " + name(model.modeNames().get(mode))
                        : "");
    }

    String atSameInputs() {
        List<String> columns = IntStream.range(0, model.columns().inputs().size())
                .mapToObj(input -> name(InputStep.column(model, input)))
                .distinct()
                .toList();
        return columns.isEmpty()
                ? ""
                : " at the same " + (columns.size() > 2 ? "inputs" : String.join(" and ", columns));
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return UNKNOWN;
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
        return plain ? rounded.toPlainString() : String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }

    /** With enough digits to show a difference of this size. */
    static String resolved(double value, double difference) {
        double digits = 2 + Math.ceil(Math.log10(Math.abs(value / difference)));
        return number(value, digits > 3 && Double.isFinite(digits) ? (int) Math.min(8, digits) : 3);
    }

    static String against(double here, double there) {
        return resolved(here, 3 * (here - there)) + " against " + resolved(there, 3 * (here - there));
    }

    public static String percent(double share) {
        if (!Double.isFinite(share)) {
            return UNKNOWN;
        }
        return number(100 * share, share > 0.99 && share < 1 ? 3 : 2) + "%";
    }

    static String times(double ratio) {
        String figure = number(ratio, 2);
        return switch (figure) {
            case "2" -> "twice";
            case "0.5" -> "half";
            default -> ratio < 1 ? percent(ratio) : figure + " times";
        };
    }

    static String rows(double rows) {
        String figure = number(rows, rows < 10 ? 2 : 3);
        return figure + (figure.equals("1") ? " row" : " rows");
    }

    /** In time if its unit is known, and else in rows. */
    String time(double rows) {
        if (!seconds) {
            return rows(rows);
        }
        Unit unit = Unit.suiting(rows * step);
        return number(rows * step / unit.seconds, 3) + " " + unit.name;
    }

    /** In rows, and in time too where the step is known. */
    public String duration(double rows) {
        if (!Double.isFinite(rows)) {
            return UNKNOWN;
        }
        return rows(rows) + (Double.isNaN(step) ? "" : " (" + (seconds ? time(rows) : number(rows * step, 3)) + ")");
    }

    /** Those of the model's seasons. */
    public String periods() {
        return model.seasons().stream().map(season -> period(season.period())).collect(Collectors.joining(" and "));
    }

    String period(double length) {
        Unit unit = Unit.suiting(length);
        return seconds || Seasons.needDates(model)
                ? number(length / unit.seconds, 3) + " " + unit.name
                : number(length, 6);
    }

    String trend(double change) {
        return (change > 0 ? "rises by " : "falls by ") + rate(Math.abs(change), 2);
    }

    /** A change per row, as one per unit of time if that is known. */
    String rate(double change, int digits) {
        if (!seconds) {
            return number(change, digits) + " per row";
        }
        Unit unit = Unit.suiting(Math.max(2, 60 * step));
        return number(change * unit.seconds / step, digits) + " per " + unit.name;
    }

    /** What a row is in time, if that is known. */
    Optional<String> step() {
        if (Double.isNaN(step)) {
            return Optional.empty();
        }
        return Optional.of(
                seconds
                        ? "A row is " + time(1) + "."
                        : "A row is " + number(step, 6)
                                + " in the unit of the data's time, as are the times in brackets.");
    }
}
