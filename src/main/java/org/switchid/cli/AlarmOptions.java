package org.switchid.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Alarms;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.Inference;
import org.switchid.inference.internal.novelty.NoveltyScale;
import org.switchid.model.SwitchingModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The threshold of alarms, for the commands that look for them in a file. */
@Command
final class AlarmOptions {
    static final String NOVELTY_HELP =
            "Add the columns novelty (larger is stranger), alarm (0 or 1) and, with several outputs, blame.";

    @Option(
            names = "--false-alarms",
            paramLabel = "RATE",
            description = "The share of usual rows that may raise an alarm, up to 0.1. Default: 0.001.")
    private @Nullable Double rate;

    /** Refuses a bad rate before the work begins. */
    void check() {
        Checks.require(
                rate == null || (rate > 0 && rate <= 0.1),
                "--false-alarms must lie above 0 and up to 0.1, but is %s",
                rate);
    }

    /** Alarms that nobody asked for are left out where they cannot be trusted, and never make a command fail. */
    Optional<StrangeStretches> find(SwitchingModel model, Dataset data, boolean novelty, Console console) {
        if (NoveltyScale.saved(model).isEmpty()) {
            if (!novelty && rate == null) {
                return Optional.empty();
            }
            console.warn(
                    "this model holds no record of its usual errors, so its alarms go by its nominal noise and may be"
                            + " too many; fit it again to set their threshold");
        }
        double share = rate == null ? Alarms.FALSE_ALARMS : rate;
        try {
            return Optional.of(new StrangeStretches(
                    data,
                    data.recordings().stream()
                            .map(one -> Inference.of(model).alarms(one, share))
                            .toList(),
                    share));
        } catch (DivergenceException e) {
            if (novelty) {
                throw e;
            }
            console.warn("strange stretches could not be looked for: " + e.getMessage());
            return Optional.empty();
        }
    }
}
