package org.switchid.search;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.deeplearning4j.arbiter.optimize.api.data.DataSource;
import org.deeplearning4j.arbiter.optimize.api.score.ScoreFunction;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.WallClock;
import org.switchid.model.SwitchingModel;
import org.switchid.training.TrainingSettings;

/**
 * Splits data by recording or in time, and scores models on the part that is held out. Higher is better. For prediction
 * the score is the log-likelihood of a row, given the rows before it, with a floor for rows that the model misses altogether. For the other goals it is minus the logarithm of the
 * free-run or cold-start RMSE over the outputs' standard deviation. As an Arbiter score function it holds its own data, and
 * ignores the runner's.
 */
public final class HeldOutScore implements ScoreFunction {
    private static final long serialVersionUID = 1;

    private final Packed[] recordings;
    private final String[] inputs;
    private final String[] outputs;
    private final TrainingSettings settings;
    private final double share;
    private transient @Nullable List<SearchFold> folds;

    /** A recording in a form that Spark can send. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Packed(
            double[][] inputs, double[][] outputs, int[] modes, double step, double[] times, boolean dated)
            implements Serializable {
        static Packed of(Recording run) {
            return new Packed(
                    IntStream.range(0, run.columns().inputs().size())
                            .mapToObj(run::inputColumn)
                            .toArray(double[][]::new),
                    IntStream.range(0, run.columns().outputs().size())
                            .mapToObj(run::outputColumn)
                            .toArray(double[][]::new),
                    run.modes(),
                    run.step().orElse(Double.NaN),
                    times(run),
                    WallClock.isDated(run));
        }

        /** None if they cannot be read, and so play no part in a fit. */
        private static double[] times(Recording run) {
            try {
                return IntStream.range(0, run.times().size())
                        .mapToDouble(WallClock.of(run))
                        .toArray();
            } catch (BadInputException e) {
                return new double[0];
            }
        }

        Recording unpacked(Columns columns) {
            Recording run = Recording.ofColumns(columns, inputs, outputs)
                    .withModes(modes)
                    .withTimes(Arrays.stream(times).mapToObj(this::text).toList());
            return Double.isNaN(step) ? run : run.withStep(step);
        }

        private String text(double time) {
            return dated
                    ? LocalDateTime.ofEpochSecond(
                                    (long) Math.floor(time), (int) (1e9 * (time - Math.floor(time))), ZoneOffset.UTC)
                            .toString()
                    : Double.toString(time);
        }
    }

    /**
     * Holds out about this share of the rows: the last recordings if there are four or more, and else the tail of each.
     *
     * @param settings give the goal and the outlier threshold
     */
    public HeldOutScore(Dataset data, TrainingSettings settings, double share) {
        Checks.require(
                share > 0 && share <= 0.5,
                "the share of rows that scores a search must lie above 0 and up to 0.5, but is %s",
                share);
        this.settings = settings;
        this.share = share;
        inputs = data.columns().inputs().toArray(String[]::new);
        outputs = data.columns().outputs().toArray(String[]::new);
        recordings = data.recordings().stream().map(Packed::of).toArray(Packed[]::new);
        folds = SearchFold.of(data, settings, share);
    }

    private synchronized List<SearchFold> folds() {
        if (folds == null) {
            Columns columns = new Columns(List.of(inputs), List.of(outputs));
            folds = SearchFold.of(
                    new Dataset(Arrays.stream(recordings)
                            .map(run -> run.unpacked(columns))
                            .toList()),
                    settings,
                    share);
        }
        return folds;
    }

    /** The number of ways to split the data: 1, or a few if it is short. */
    int foldCount() {
        return folds().size();
    }

    /** One of those splits. The first is that of {@link #training} and {@link #score(SwitchingModel)}. */
    SearchFold fold(int fold) {
        return folds().get(fold);
    }

    /** The rows that are not held out, for candidates to learn from. */
    public Dataset training() {
        return fold(0).training();
    }

    /**
     * The score of a model that learned from {@link #training}.
     *
     * @throws org.switchid.inference.DivergenceException if the model diverges
     */
    public double score(SwitchingModel model) {
        return fold(0).score(model).mean();
    }

    @Override
    @SuppressWarnings("deprecation") // Arbiter's signature.
    public double score(
            Object model,
            org.deeplearning4j.arbiter.optimize.api.data.@Nullable DataProvider unused,
            @Nullable Map<String, Object> parameters) {
        return score((SwitchingModel) model);
    }

    @Override
    public double score(Object model, @Nullable Class<? extends DataSource> unused, @Nullable Properties properties) {
        return score((SwitchingModel) model);
    }

    @Override
    public boolean minimize() {
        return false;
    }

    @Override
    public List<Class<?>> getSupportedModelTypes() {
        return List.of(SwitchingModel.class);
    }

    @Override
    public List<Class<?>> getSupportedDataTypes() {
        return List.of(Dataset.class);
    }
}
