package org.switchid.training.internal.selection;

import java.util.Arrays;
import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Objective;
import org.switchid.training.internal.structure.Delays;
import org.switchid.training.internal.structure.ModelStructure;
import org.switchid.training.internal.threads.Workers;

/**
 * What the work on one structure needs.
 *
 * @param settings what to learn and how
 * @param structure whose sizes the settings have, unless they leave those to the data
 * @param factory makes untrained models
 * @param split the scaled data, shifted by the structure's delays
 * @param noiseFloors the least variance of each scaled output's noise
 * @param workers the threads, and the cancellation
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record FitContext(
        TrainingSettings settings,
        ModelStructure structure,
        ModelFactory factory,
        Split split,
        double[] noiseFloors,
        Workers workers) {
    /** The updates of the weights' covariance that all starts of a race may spend on one pass. */
    private static final double BUDGET = 3e8;

    /** The same for another structure. */
    public FitContext of(ModelStructure other) {
        FitContext rows = withModes(other.modes()).delayedBy(other.delays());
        TrainingSettings sized = rows.settings.toBuilder()
                .states(other.states())
                .hidden(other.hidden().stream().mapToInt(Integer::intValue).toArray())
                .build();
        return new FitContext(sized, other, factory.with(sized), rows.split, noiseFloors, workers);
    }

    /** The same for so many modes. One mode ignores the modes that rows are known to have. */
    public FitContext withModes(int modes) {
        TrainingSettings other = settings.toBuilder().modes(modes).build();
        return new FitContext(
                other,
                structure.withModes(modes),
                factory.with(other),
                modes == 1 && settings.modes() > 1 ? split.map(data -> Series.inMode(data, 0)) : split,
                noiseFloors,
                workers);
    }

    /** The same with the inputs shifted, unless they are already. */
    public FitContext delayedBy(Delays delays) {
        return delays.equals(structure.delays())
                ? this
                : new FitContext(
                        settings,
                        structure.withDelays(delays),
                        factory,
                        split.map(delays::shifted),
                        noiseFloors,
                        workers);
    }

    /** The same with other settings, of the same sizes. */
    public FitContext with(TrainingSettings other) {
        return new FitContext(other, structure, factory.with(other), split, noiseFloors, workers);
    }

    /** The same for one mode, with so many further inputs, which the caller adds to the rows. */
    public FitContext withMoreInputs(int count) {
        FitContext single = withModes(1);
        return new FitContext(
                single.settings, single.structure, single.factory.withMoreInputs(count), split, noiseFloors, workers);
    }

    /** The same on other rows. */
    public FitContext on(Split other) {
        return new FitContext(settings, structure, factory, other, noiseFloors, workers);
    }

    /** The goal's score on the held-out rows, as a user would get it: with no mode known. */
    public Objective objective() {
        return Objective.of(settings.goal(), split.unlabelled());
    }

    public int inputs() {
        return factory.columns.inputs().size();
    }

    public int outputs() {
        return factory.columns.outputs().size();
    }

    /** The measured values that train. */
    public double values() {
        return split.training().stream().mapToLong(Series::measuredValues).sum();
    }

    /** How many of the EKF's passes over the rows the budget of a race affords, if each mode has so many weights. */
    public double affordablePasses(double weights) {
        return BUDGET / (weights * weights * values());
    }

    /** Whether any row's mode is known. */
    public boolean hasLabels() {
        return split.all().stream()
                .anyMatch(series -> Arrays.stream(series.known).anyMatch(mode -> mode >= 0));
    }

    /** The data with the E-step's mode in every row. */
    public List<Series> decoded(SwitchingModel model, List<Series> data) {
        return ModeOrder.decode(model, settings.decoder(), data, workers);
    }
}
