package org.switchid.inference.internal.rows;

import java.util.Optional;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.data.internal.WallClock;
import org.switchid.model.Provenance;
import org.switchid.model.SwitchingModel;

/** What a model with seasons needs of the times of its rows, and remembers of those of its training. */
public final class Seasons {
    /** In a provenance's settings: the column that the times came from. */
    public static final String COLUMN = "timeColumn";

    /** In the same: whether they were date stamps. */
    public static final String DATED = "timeIsDated";

    private Seasons() {}

    /** The name of the training data's column of times, if that is known. */
    public static Optional<String> column(SwitchingModel model) {
        return saved(model, COLUMN).filter(name -> !name.isEmpty());
    }

    /** Whether the seasons lie in the calendar, so that times that count from anywhere else would misplace them. */
    public static boolean needDates(SwitchingModel model) {
        return saved(model, DATED).filter(Boolean::parseBoolean).isPresent();
    }

    private static Optional<String> saved(SwitchingModel model, String name) {
        return model.provenance().map(Provenance::settings).map(settings -> settings.get(name));
    }

    /** Refuses a recording whose times the model's seasons cannot follow. */
    public static void requireTimes(SwitchingModel model, Recording recording) {
        if (!model.seasons().isEmpty()) {
            Checks.require(
                    !recording.times().isEmpty(),
                    "the model has seasons, and so needs the times of %s: give %s",
                    recording.name(),
                    column(model).map(Option.TIME::withName).orElseGet(Option.TIME::toString));
            Checks.require(
                    !needDates(model) || WallClock.isDated(recording),
                    "the model's seasons need dates, but the first time of %s is '%s'",
                    recording.name(),
                    recording.times().get(0));
        }
    }
}
