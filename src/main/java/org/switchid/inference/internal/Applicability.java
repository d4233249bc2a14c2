package org.switchid.inference.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.model.Range;
import org.switchid.model.SwitchingModel;

/** Finds where a recording differs from what its model was trained on. */
public final class Applicability {
    /** Fresh data of the same kind pass the old extremes by a little, so this share of the range is let through. */
    public static final double MARGIN = 0.05;

    /** Clocks drift and stamps are rounded, so steps that differ by less than this share are the same. */
    private static final double STEP_TOLERANCE = 0.02;

    private Applicability() {}

    /** Refuses a recording with other numbers of columns, or with the model's columns in another order. */
    public static void requireColumns(SwitchingModel model, Recording recording) {
        Columns wanted = model.columns();
        Columns given = recording.columns();
        Checks.require(
                given.inputs().size() == wanted.inputs().size()
                        && given.outputs().size() == wanted.outputs().size(),
                "the model maps %s to %s, but %s has the inputs %s and the outputs %s",
                wanted.inputs(),
                wanted.outputs(),
                recording.name(),
                given.inputs(),
                given.outputs());
        Checks.require(
                !reordered(given.inputs(), wanted.inputs()) && !reordered(given.outputs(), wanted.outputs()),
                "%s has the model's columns in another order: the model maps %s to %s",
                recording.name(),
                wanted.inputs(),
                wanted.outputs());
    }

    private static boolean reordered(List<String> given, List<String> wanted) {
        return !given.equals(wanted) && given.containsAll(wanted);
    }

    /** Whether an input lies well outside its training range. */
    public static boolean isOutside(Range range, double value) {
        double margin = MARGIN * (range.most() - range.least());
        return value < range.least() - margin || value > range.most() + margin;
    }

    /** A warning if the recording's step is not the model's. */
    public static Optional<String> otherStep(SwitchingModel model, Recording recording) {
        double trained = model.samplingStep().orElse(Double.NaN);
        double step = recording.step().orElse(Double.NaN);
        return Math.abs(step - trained) > STEP_TOLERANCE * trained
                ? Optional.of(recording.name() + ": the sampling step is " + step + ", but the model was trained with "
                        + trained + " and holds for that step only; " + Option.RESAMPLE.with(trained)
                        + " converts the data")
                : Optional.empty();
    }

    /** Both ends, with the digits that tell them apart. */
    public static String shown(Range range) {
        return shown(range.least(), range) + " to " + shown(range.most(), range);
    }

    /** A value with four digits, or with more where the range is narrow beside its level. */
    public static String shown(double value, Range range) {
        double levels = Math.max(Math.abs(range.least()), Math.abs(range.most())) / (range.most() - range.least());
        int digits = levels > 10 && Double.isFinite(levels) ? (int) Math.min(16, 3 + Math.ceil(Math.log10(levels))) : 4;
        return String.format(Locale.ROOT, "%." + digits + "g", value);
    }
}
