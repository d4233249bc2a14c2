package org.switchid.training.internal.em;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.ModesBy;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.multistart.Learner;
import org.switchid.training.internal.multistart.Restart;
import org.switchid.training.internal.multistart.SuccessiveHalving;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.sampling.Split;

/**
 * What all parts of one fit share.
 *
 * @param settings what to learn and how
 * @param factory makes untrained models
 * @param split the scaled data
 * @param noiseFloors the least variance of each scaled output's noise
 * @param workers the threads, and the cancellation
 * @param halving runs starts, and reports their progress
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record FitContext(
        TrainingSettings settings,
        ModelFactory factory,
        Split split,
        double[] noiseFloors,
        Workers workers,
        SuccessiveHalving halving) {
    /** The same with other settings. */
    public FitContext with(TrainingSettings other) {
        return new FitContext(other, factory.with(other), split, noiseFloors, workers, halving);
    }

    /** The same with so many states. */
    public FitContext sized(int states) {
        return with(settings.toBuilder().states(states).build());
    }

    /** The same with linear networks on so many states. */
    public FitContext linear(int states) {
        return with(settings.toBuilder().states(states).hidden().build());
    }

    /** The same for one mode, with so many further inputs, which the caller adds to the rows. */
    FitContext withMoreInputs(int count) {
        FitContext single = with(settings.toBuilder().modes(1).build());
        return new FitContext(
                single.settings, single.factory.withMoreInputs(count), split, noiseFloors, workers, halving);
    }

    /** The same on other rows. */
    public FitContext on(Split other) {
        return new FitContext(settings, factory, other, noiseFloors, workers, halving);
    }

    /** The same, with starts that no listener hears of. */
    public FitContext unobserved() {
        return new FitContext(
                settings,
                factory,
                split,
                noiseFloors,
                workers,
                new SuccessiveHalving(workers, (start, iteration, done) -> {}, run -> {}));
    }

    /** The same for one mode, whatever modes the rows are known to have. */
    public FitContext single() {
        return with(settings.toBuilder().modes(1).build()).on(split.map(data -> Series.inMode(data, 0)));
    }

    /** Whether any row's mode is known. */
    public boolean hasLabels() {
        return split.all().stream()
                .anyMatch(series -> Arrays.stream(series.known).anyMatch(mode -> mode >= 0));
    }

    /** Whether the user said what tells the modes apart, or how long they last. */
    public boolean hasHints() {
        return settings.modesBy() != ModesBy.AUTO || settings.dwell() > 1;
    }

    /** The data with the E-step's mode in every row. */
    public List<Series> decoded(SwitchingModel model, List<Series> data) {
        return ModeOrder.decode(model, settings.decoder(), data, workers);
    }

    /** A new start, which makes its learner when it first runs. */
    public Restart start(int family, Supplier<Learner> learner) {
        return new Restart(
                halving.nextNumber(), family, learner, settings, Series.logSpread(split.training(), factory.scaling));
    }
}
