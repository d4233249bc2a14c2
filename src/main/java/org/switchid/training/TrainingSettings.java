package org.switchid.training;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Windows;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Cell;

/** What to learn and how. Immutable; every setting has a default, and some defaults follow from other settings. */
public final class TrainingSettings implements Serializable {
    private static final long serialVersionUID = 1;

    private final transient Builder chosen;

    private TrainingSettings(Builder chosen) {
        this.chosen = chosen;
        Checks.inRange("modes", modes(), 1, 64);
        Checks.inRange("states", states(), 1, 256);
        Windows.check(modes(), window());
        Checks.inRange("iterations", iterations(), 1, 1_000_000);
        Checks.inRange("epochs", epochs(), 1, 1_000_000);
        Checks.inRange("restarts", restarts(), 1, 1000);
        Checks.inRange("threads", threads(), 1, 4096);
        Checks.notNegative("tolerance", tolerance());
        Checks.require(
                outlierThreshold() == 0 || (outlierThreshold() >= 4 && Double.isFinite(outlierThreshold())),
                "the outlier threshold must be 0, or 4 or more, but is %s",
                outlierThreshold());
        Checks.inRange("resetEvery", resetEvery(), 0, Integer.MAX_VALUE);
        Checks.require(holdout() >= 0 && holdout() <= 0.5, "holdout must lie from 0 to 0.5, but is %s", holdout());
        Checks.inRange("average", average(), 1, Math.min(restarts(), 256 / states()));
        Checks.require(average() == 1 || goal() != Goal.PREDICTION, "average needs the goal simulation or sensor");
        Checks.require(average() == 1 || cell() == Cell.DENSE, "average needs the cell dense");
        Checks.require(
                cell() != Cell.LSTM || states() % 2 == 0,
                "the cell lstm needs an even number of states, but states is %d",
                states());
        // These two check their own values.
        Objects.requireNonNull(architecture());
        Objects.requireNonNull(ekf());
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts from the paper's recipe: one start from random weights, fixed noise, 10 iterations of 10 epochs. */
    public static Builder published() {
        return builder()
                .start(Start.RANDOM)
                .estimateNoise(false)
                .restarts(1)
                .iterations(10)
                .epochs(10)
                .tolerance(0)
                .hidden(6)
                .activation(Activation.ARCTAN)
                .linearPath(false)
                .l2(0)
                .resetEvery(0)
                .outlierThreshold(0)
                .weightVariance(0.1)
                .weightNoise(1e-8);
    }

    /** Starts from the settings that trained a model, with its sizes. */
    public static Builder of(SwitchingModel model) {
        return SavedSettings.of(model);
    }

    /** A builder that holds what was chosen here. Defaults stay defaults. */
    public Builder toBuilder() {
        return new Builder(chosen);
    }

    /** The number of modes. */
    public int modes() {
        return chosen.modes;
    }

    /** The length of the state. */
    public int states() {
        return Objects.requireNonNullElse(chosen.states, cell() == Cell.LSTM ? 4 : 3);
    }

    /** The shape of every state network and output network. */
    public Architecture architecture() {
        return new Architecture(chosen.hidden, chosen.activation, chosen.linearPath);
    }

    /** What kind of network the state maps are. */
    public Cell cell() {
        return chosen.cell;
    }

    /** The number of rows that the E-step looks at. */
    public int window() {
        return Objects.requireNonNullElse(chosen.window, Windows.usual(modes()));
    }

    /** The most EM iterations of a start. */
    public int iterations() {
        return chosen.iterations;
    }

    /** The EKF's passes over the data in each iteration. */
    public int epochs() {
        return chosen.epochs;
    }

    /** The number of starts. */
    public int restarts() {
        return chosen.restarts;
    }

    /** The seed of every random choice. */
    public long seed() {
        return chosen.seed;
    }

    /** The most threads that run starts side by side. */
    public int threads() {
        return chosen.threads;
    }

    /** What the model is for. */
    public Goal goal() {
        return chosen.goal;
    }

    /** What the mode of a row depends on. */
    public Switching switching() {
        return Objects.requireNonNullElse(
                chosen.switching, goal() == Goal.PREDICTION ? Switching.MARKOV : Switching.DRIVEN);
    }

    /** The share of the rows that judge the iterates and starts, where no validation data is given. */
    public double holdout() {
        return Objects.requireNonNullElse(chosen.holdout, goal() == Goal.PREDICTION ? 0 : 0.2);
    }

    /** Whether Levenberg-Marquardt steps follow the EKF where the goal is a free run. */
    public boolean polish() {
        return chosen.polish;
    }

    /** The most starts that the model is the mean of. */
    public int average() {
        return chosen.average;
    }

    /** Where EM starts. */
    public Start start() {
        return chosen.start;
    }

    /** Whether each mode's noise is estimated. */
    public boolean estimateNoise() {
        return chosen.estimateNoise;
    }

    /** The gain in the score below which an iteration counts as no progress. */
    public double tolerance() {
        return chosen.tolerance;
    }

    /** Which networks all modes have in common. */
    public Sharing sharing() {
        return chosen.sharing;
    }

    /** The iterations between resets of the weights' covariance; 0 for none. */
    public int resetEvery() {
        return chosen.resetEvery;
    }

    /** The standard deviations beyond which a lone output is an outlier; 0 if none is. */
    public double outlierThreshold() {
        return chosen.outlierThreshold;
    }

    /** The settings of the EKF. */
    public EkfSettings ekf() {
        return new EkfSettings(
                Objects.requireNonNullElse(chosen.processNoise, goal() == Goal.PREDICTION ? 1e-3 : 1e-8),
                chosen.measurementNoise,
                chosen.weightVariance,
                chosen.weightNoise,
                Objects.requireNonNullElse(chosen.l2, goal() == Goal.PREDICTION ? 10.0 : 3.0),
                chosen.covariance);
    }

    /** Every setting that shapes the model, by name, as a model's provenance records it. */
    public Map<String, String> asMap() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("modes", modes());
        values.put("states", states());
        values.put("hidden", chosen.hidden);
        values.put("activation", chosen.activation);
        values.put("linearPath", chosen.linearPath);
        values.put("cell", cell());
        values.put("sharing", sharing());
        values.put("window", window());
        values.put("iterations", iterations());
        values.put("epochs", epochs());
        values.put("restarts", restarts());
        values.put("seed", seed());
        values.put("goal", goal());
        values.put("switching", switching());
        values.put("holdout", holdout());
        values.put("polish", polish());
        values.put("average", average());
        values.put("start", start());
        values.put("estimateNoise", estimateNoise());
        values.put("tolerance", tolerance());
        values.put("resetEvery", resetEvery());
        values.put("outlierThreshold", outlierThreshold());
        values.put("processNoise", ekf().processNoise());
        values.put("measurementNoise", ekf().measurementNoise());
        values.put("weightVariance", ekf().weightVariance());
        values.put("weightNoise", ekf().weightNoise());
        values.put("l2", ekf().l2());
        values.put("covariance", ekf().covariance());
        Map<String, String> texts = new LinkedHashMap<>();
        values.forEach((name, value) -> texts.put(name, value.toString().toLowerCase(Locale.ROOT)));
        return Collections.unmodifiableMap(texts);
    }

    /** Arbiter and Spark need candidates that can be serialized. They travel as text, without the number of threads. */
    private Object writeReplace() {
        return new SavedSettings(new HashMap<>(asMap()));
    }

    /** Settings are equal if they give the same model, so the threads play no part. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrainingSettings settings && asMap().equals(settings.asMap());
    }

    @Override
    public int hashCode() {
        return asMap().hashCode();
    }

    @Override
    public String toString() {
        return asMap().toString();
    }

    /** Collects settings. {@link #build} refuses a bad one by name. */
    public static final class Builder {
        private int modes = 2;
        private @Nullable Integer states;
        private List<Integer> hidden = List.of(6);
        private Activation activation = Activation.TANH;
        private boolean linearPath = true;
        private Cell cell = Cell.DENSE;
        private Sharing sharing = Sharing.NONE;
        private @Nullable Integer window;
        private int iterations = 30;
        private int epochs = 3;
        private int restarts = 8;
        private long seed = 1;
        private int threads = Runtime.getRuntime().availableProcessors();
        private Goal goal = Goal.PREDICTION;
        private @Nullable Switching switching;
        private @Nullable Double holdout;
        private boolean polish = true;
        private int average = 1;
        private Start start = Start.REGRESSION;
        private boolean estimateNoise = true;
        private double tolerance = 1e-3;
        private int resetEvery = 3;
        private double outlierThreshold = 8;
        private @Nullable Double processNoise;
        private double measurementNoise = 3e-2;
        private double weightVariance = 0.01;
        private double weightNoise = 0;
        private @Nullable Double l2;
        private Covariance covariance = Covariance.AUTO;

        private Builder() {}

        private Builder(Builder other) {
            modes = other.modes;
            states = other.states;
            hidden = other.hidden;
            activation = other.activation;
            linearPath = other.linearPath;
            cell = other.cell;
            sharing = other.sharing;
            window = other.window;
            iterations = other.iterations;
            epochs = other.epochs;
            restarts = other.restarts;
            seed = other.seed;
            threads = other.threads;
            goal = other.goal;
            switching = other.switching;
            holdout = other.holdout;
            polish = other.polish;
            average = other.average;
            start = other.start;
            estimateNoise = other.estimateNoise;
            tolerance = other.tolerance;
            resetEvery = other.resetEvery;
            outlierThreshold = other.outlierThreshold;
            processNoise = other.processNoise;
            measurementNoise = other.measurementNoise;
            weightVariance = other.weightVariance;
            weightNoise = other.weightNoise;
            l2 = other.l2;
            covariance = other.covariance;
        }

        /** The number of modes. By default 2. */
        public Builder modes(int modes) {
            this.modes = modes;
            return this;
        }

        /** The length of the state. By default 3, or 4 for an LSTM cell. */
        public Builder states(int states) {
            this.states = states;
            return this;
        }

        /** The hidden layers' sizes; none gives linear modes. By default one layer of 6. */
        public Builder hidden(int... sizes) {
            hidden = Arrays.stream(sizes).boxed().toList();
            return this;
        }

        /** The hidden layers' activation. By default tanh. */
        public Builder activation(Activation activation) {
            this.activation = activation;
            return this;
        }

        /** Whether each network has a linear path beside its hidden layers. By default it has. */
        public Builder linearPath(boolean linearPath) {
            this.linearPath = linearPath;
            return this;
        }

        /** What kind of network the state maps are. By default dense. The output maps always are. */
        public Builder cell(Cell cell) {
            this.cell = cell;
            return this;
        }

        /** Which networks all modes have in common. By default none. */
        public Builder sharing(Sharing sharing) {
            this.sharing = sharing;
            return this;
        }

        /** The rows that the E-step looks at. By default 3, or less with more than 5 modes. */
        public Builder window(int window) {
            this.window = window;
            return this;
        }

        /** The most EM iterations of a start. By default 30. */
        public Builder iterations(int iterations) {
            this.iterations = iterations;
            return this;
        }

        /** The EKF's passes over the data in each iteration. By default 3. */
        public Builder epochs(int epochs) {
            this.epochs = epochs;
            return this;
        }

        /** The number of starts. The poorer ones are dropped early. By default 8. */
        public Builder restarts(int restarts) {
            this.restarts = restarts;
            return this;
        }

        /** The seed of every random choice. By default 1. */
        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** The most threads to use, which changes no result. By default one for each processor. */
        public Builder threads(int threads) {
            this.threads = threads;
            return this;
        }

        /** What the model is for. By default prediction. */
        public Builder goal(Goal goal) {
            this.goal = goal;
            return this;
        }

        /** What the mode of a row depends on. By default Markov for prediction, and driven for the other goals. */
        public Builder switching(Switching switching) {
            this.switching = switching;
            return this;
        }

        /**
         * The share of the rows that judge the iterates and starts, and so stop them early: the last recordings if there are
         * four or more, and else the tail of each. The winner then learns from them too. By default 0 for prediction, and 0.2
         * for the other goals.
         */
        public Builder holdout(double share) {
            this.holdout = share;
            return this;
        }

        /** Whether Levenberg-Marquardt steps follow the EKF where the goal is a free run. By default they do. */
        public Builder polish(boolean polish) {
            this.polish = polish;
            return this;
        }

        /**
         * For a free-run goal, makes the model the mean of up to this many of the best starts, with that many times the states
         * and hidden units. It pays on short, noisy data. By default 1.
         */
        public Builder average(int starts) {
            this.average = starts;
            return this;
        }

        /** Where EM starts. By default from a switching regression. */
        public Builder start(Start start) {
            this.start = start;
            return this;
        }

        /** Whether each mode's noise is estimated, or stays the EKF's. By default it is estimated. */
        public Builder estimateNoise(boolean estimateNoise) {
            this.estimateNoise = estimateNoise;
            return this;
        }

        /** A start has converged when three iterations in a row raise its score by less. 0 turns the test off. */
        public Builder tolerance(double tolerance) {
            this.tolerance = tolerance;
            return this;
        }

        /** The iterations between resets of the weights' covariance, which let the EKF forget its early mistakes; 0 for none. By default 3. */
        public Builder resetEvery(int resetEvery) {
            this.resetEvery = resetEvery;
            return this;
        }

        /**
         * The standard deviations beyond which a lone output is passed over as an outlier, in training and in the model's use;
         * 0 for never. By default 8. A model whose training errors have heavy tails gets a higher one.
         */
        public Builder outlierThreshold(double deviations) {
            this.outlierThreshold = deviations;
            return this;
        }

        /** See {@link EkfSettings#processNoise}. The default depends on the goal. */
        public Builder processNoise(double processNoise) {
            this.processNoise = processNoise;
            return this;
        }

        /** See {@link EkfSettings#measurementNoise}. */
        public Builder measurementNoise(double measurementNoise) {
            this.measurementNoise = measurementNoise;
            return this;
        }

        /** See {@link EkfSettings#weightVariance}. */
        public Builder weightVariance(double weightVariance) {
            this.weightVariance = weightVariance;
            return this;
        }

        /** See {@link EkfSettings#weightNoise}. */
        public Builder weightNoise(double weightNoise) {
            this.weightNoise = weightNoise;
            return this;
        }

        /** See {@link EkfSettings#l2}. */
        public Builder l2(double l2) {
            this.l2 = l2;
            return this;
        }

        /** Which weights the EKF treats as correlated. By default those of each mode, or in a large model those of small blocks. */
        public Builder covariance(Covariance covariance) {
            this.covariance = covariance;
            return this;
        }

        /** The settings. */
        public TrainingSettings build() {
            return new TrainingSettings(new Builder(this));
        }
    }
}
