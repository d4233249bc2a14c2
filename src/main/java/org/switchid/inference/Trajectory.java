package org.switchid.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.Columns;
import org.switchid.data.Scaling;
import org.switchid.data.Segment;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.internal.StudentT;
import org.switchid.model.SwitchingModel;
import org.switchid.network.internal.dl4j.Workspaces;

/** A model's modes, states and outputs for each row of a recording, in the user's units. Immutable. */
public final class Trajectory {
    private final Kind kind;
    private final int warmup;
    private final Columns columns;
    private final List<String> modeNames;
    private final Scaling scaling;
    private final StudentT tails;
    private final Track track;

    Trajectory(Kind kind, int warmup, SwitchingModel model, Track track) {
        this.kind = kind;
        this.warmup = warmup;
        this.columns = model.columns();
        this.modeNames = model.modeNames();
        this.scaling = model.scaling();
        this.tails = new StudentT(model.degreesOfFreedom(), 1);
        this.track = track;
    }

    /** What the outputs were allowed to use. */
    public Kind kind() {
        return kind;
    }

    /** The number of first rows of a simulation whose measured outputs set the state. Scores leave them out. */
    public int warmup() {
        return warmup;
    }

    /** The model's columns. */
    public Columns columns() {
        return columns;
    }

    /** The number of rows. */
    public int rows() {
        return track.modes.length;
    }

    /** The model's number of modes. */
    public int modeCount() {
        return track.probabilities.length;
    }

    /** The model's words for modes 0, 1, ...; none if they are plain numbers. */
    public List<String> modeNames() {
        return modeNames;
    }

    /** A row's mode. */
    public int mode(int row) {
        return track.modes[row];
    }

    /** Every row's mode. */
    public int[] modes() {
        return track.modes.clone();
    }

    /** The unbroken stretches of one mode, in the order of the rows. */
    public List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= rows(); end++) {
            if (end == rows() || mode(end) != mode(start)) {
                double sum = Arrays.stream(track.probabilities[mode(start)], start, end)
                        .sum();
                segments.add(new Segment(start, end - 1, mode(start), sum / (end - start)));
                start = end;
            }
        }
        return List.copyOf(segments);
    }

    /** The probability of a mode in a row. */
    public double probability(int row, int mode) {
        return track.probabilities[mode][row];
    }

    /** A row's mean state, given the outputs that the trajectory may use up to that row. */
    public double[] state(int row) {
        return Arrays.stream(track.states).mapToDouble(state -> state[row]).toArray();
    }

    /** The mean of an output in a row. */
    public double output(int row, int output) {
        return scaling.outputs().get(output).undo(track.mean(row, output));
    }

    /** The mean of an output in every row. */
    public double[] outputColumn(int output) {
        return IntStream.range(0, rows())
                .mapToDouble(row -> output(row, output))
                .toArray();
    }

    /** The standard deviation of an output in a row. It includes the noise, and the chance of another mode. */
    public double std(int row, int output) {
        return scaling.outputs().get(output).spread() * Math.sqrt(track.variance(row, output));
    }

    /**
     * The central interval that holds an output with this probability, such as 0.95. It comes from the mixture over the
     * modes, so where a switch is unlikely but large it is narrower than the mean ± 1.96 standard deviations.
     */
    public Interval interval(int row, int output, double probability) {
        return track.mixture(row, output)
                .interval(0, probability, tails, scaling.outputs().get(output));
    }

    /** The probability that an output lies below this value, under the same mixture. */
    public double probabilityBelow(int row, int output, double value) {
        return track.mixture(row, output).below(0, scaling.outputs().get(output).apply(value), tails);
    }

    /** The outputs' means as a new {@code [row, output]} array of doubles. */
    public INDArray outputMatrix() {
        return matrix(columns.outputs().size(), this::output);
    }

    /** The outputs' standard deviations as a new {@code [row, output]} array of doubles. */
    public INDArray stdMatrix() {
        return matrix(columns.outputs().size(), this::std);
    }

    /** The modes' probabilities as a new {@code [row, mode]} array of doubles. */
    public INDArray probabilityMatrix() {
        return matrix(modeCount(), this::probability);
    }

    /** The mean states as a new {@code [row, state]} array of doubles. */
    public INDArray stateMatrix() {
        return matrix(track.states.length, (row, index) -> track.states[index][row]);
    }

    private INDArray matrix(int width, ToDoubleBiFunction<Integer, Integer> entry) {
        double[] values = IntStream.range(0, rows() * width)
                .mapToDouble(i -> entry.applyAsDouble(i / width, i % width))
                .toArray();
        return Workspaces.outside(() -> Nd4j.createFromArray(values).reshape('c', rows(), width));
    }

    /** The log-density, in the user's units, of the measured outputs that the run read, each given the rows before it and any modes that it followed. */
    public double logLikelihood() {
        return track.logLikelihood
                - IntStream.range(0, track.counts.length)
                        .mapToDouble(o -> track.counts[o]
                                * Math.log(scaling.outputs().get(o).spread()))
                        .sum();
    }

    /** The rows in which a measured output was passed over as an outlier. Scores still count them. */
    public int[] outliers(int output) {
        return track.outliers[output].stream().toArray();
    }

    @Override
    public String toString() {
        String switches = modeCount() == 1
                ? ""
                : ", " + Phrases.count(segments().size(), "segment") + " of " + modeCount() + " modes";
        return "Trajectory (" + kind.label() + "): " + Phrases.count(rows(), "row") + " of " + columns.outputs()
                + switches;
    }
}
