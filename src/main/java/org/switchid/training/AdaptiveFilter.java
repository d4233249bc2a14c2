package org.switchid.training;

import java.util.List;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Event;
import org.switchid.inference.Inference;
import org.switchid.inference.Interval;
import org.switchid.inference.OnlineFilter;
import org.switchid.inference.SwitchingFilter;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Statistics;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.inference.internal.streaming.Readout;
import org.switchid.inference.internal.streaming.Snapshots;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.adaptation.GuardedLearner;
import org.switchid.training.internal.adaptation.OnlineLearner;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.scoring.FilteredStates;

/**
 * A streaming filter whose weights go on learning from every measured output, so that a deployed model follows a plant that
 * drifts. The frozen model runs beside it, and answers until the learned weights predict clearly better. The noise and the
 * transitions stay. {@link #reset} keeps what was learned.
 */
public final class AdaptiveFilter implements OnlineFilter {
    /** Taken for a state's move from row to row where nothing tells it: that of a signal which settles in some tens of rows. */
    private static final double USUAL_MOVE = 0.1;

    private final GuardedLearner learner;
    private final Readout readout;
    private final Snapshots snapshots;

    /**
     * A filter at the start of a recording. The model itself never changes.
     *
     * @param memory the number of measured rows after which a row counts 1/e as much. Less follows faster, and is noisier
     */
    public AdaptiveFilter(SwitchingModel model, double memory) {
        this(
                model,
                Statistics.of(model, FilteredStates.MOVES, model.states())
                        .orElseGet(() -> Vectors.filled(model.states(), USUAL_MOVE)),
                memory);
    }

    /**
     * The same, for a model that does not remember its training data, as those of release 0.1.0 do not.
     *
     * @param typical data like that to come, which tells how far each weight may sensibly move
     */
    public AdaptiveFilter(SwitchingModel model, Recording typical, double memory) {
        this(model, moves(model, typical), memory);
    }

    private AdaptiveFilter(SwitchingModel model, double[] moves, double memory) {
        Checks.require(
                memory >= OnlineLearner.BATCH,
                "memory must be at least %d rows, but is %s",
                OnlineLearner.BATCH,
                memory);
        Sharing sharing = TrainingSettings.of(model).build().sharing();
        learner = new GuardedLearner(
                model, new OnlineLearner(InitialGuess.resumed(model, sharing, moves), sharing, memory));
        readout = learner.readout;
        snapshots = new Snapshots(model, true, learner::copy);
    }

    private static double[] moves(SwitchingModel model, Recording typical) {

        return FilteredStates.moves(
                Dynamics.of(model),
                Sample.heads(
                        List.of(ScaledRows.of(model, typical.withoutModes()).series())));
    }

    @Override
    public void at(double time) {
        readout.row.at(time);
    }

    @Override
    public void update(double[] inputs) {
        update(inputs, readout.row.unmeasured);
    }

    @Override
    public void update(double[] inputs, double[] outputs) {
        readout.row.set(inputs, outputs);
        learner.step();
    }

    /** The model that answers, fit to save: the learned weights while they predict better, and else the original. */
    public SwitchingModel model() {
        return learner.model();
    }

    @Override
    public Trajectory forecast(double[]... futureInputs) {
        return frozen().forecast(futureInputs);
    }

    @Override
    public Stream<Recording> sample(int count, long seed, double[]... futureInputs) {
        return frozen().sample(count, seed, futureInputs);
    }

    private SwitchingFilter frozen() {
        SwitchingModel model = model();
        SwitchingFilter frozen = Inference.of(model).filter();
        frozen.restore(new Snapshots(model, false, readout::copy).take());
        return frozen;
    }

    @Override
    public void reset() {
        learner.reset();
    }

    @Override
    public int mode() {
        return Vectors.argMax(readout.shares());
    }

    @Override
    public double probability(int mode) {
        return readout.shares()[mode];
    }

    @Override
    public double[] probabilities() {
        return readout.shares().clone();
    }

    @Override
    public double state(int index) {
        return readout.state(index);
    }

    @Override
    public double[] state() {
        return readout.state();
    }

    @Override
    public double output(int output) {
        return readout.output(output);
    }

    @Override
    public double std(int output) {
        return readout.std(output);
    }

    @Override
    public Interval interval(int output, double probability) {
        return readout.interval(output, probability);
    }

    @Override
    public boolean isOutlier(int output) {
        return readout.isOutlier(output);
    }

    @Override
    public double novelty() {
        return readout.novelty();
    }

    @Override
    public boolean isAlarm(double falseAlarms) {
        return readout.isAlarm(falseAlarms);
    }

    @Override
    public int blame() {
        return readout.blame();
    }

    @Override
    public Event.Evidence evidence() {
        return readout.evidence();
    }

    @Override
    public double logLikelihood() {
        return readout.logLikelihood();
    }

    @Override
    public byte[] snapshot() {
        return snapshots.take();
    }

    @Override
    public void restore(byte[] snapshot) {
        snapshots.restore(snapshot);
    }

    @Override
    public String toString() {
        return "AdaptiveFilter of " + model();
    }
}
