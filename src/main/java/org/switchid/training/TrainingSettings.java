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
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Windows;
import org.switchid.inference.Decoder;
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
        Checks.inRange("dwell", dwell(), 1, Integer.MAX_VALUE);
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
        get(Setting.PERIODS).forEach(period -> Checks.positive("a period", period));
        transitions()
                .forEach(pair -> Checks.require(
                        pair.size() == 2 && Collections.min(pair) >= 0 && Collections.max(pair) < 64,
                        "a transition is two modes, counted from 0, but one is %s",
                        pair));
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

    /** A builder in which every value that equals its default is one, but for these. */
    Builder withoutDefaults(List<Setting<?>> kept) {
        Builder builder = toBuilder();
        builder.values
                .entrySet()
                .removeIf(entry -> !kept.contains(entry.getKey())
                        && entry.getValue().equals(entry.getKey().usual(this)));
        return builder;
    }

    /** These settings, with this value unless one was chosen. */
    <T> TrainingSettings unlessChosen(Setting<T> setting, T value) {
        return chosen.values.containsKey(setting)
                ? this
                : toBuilder().set(setting, value).build();
    }

    @SuppressWarnings("unchecked") // Builder.set pairs each setting with a value of its type.
    private <T> T get(Setting<T> setting) {
        T value = (T) chosen.values.get(setting);
        return value != null ? value : setting.usual(this);
    }

    /** The number of modes. It says nothing if {@link #modesFollowData}. */
    public int modes() {
        return get(Setting.MODES);
    }

    /** Whether a fit chooses the number of modes. */
    public boolean modesFollowData() {
        return chosen.autoModes;
    }

    /** The length of the state. */
    public int states() {
        return get(Setting.STATES);
    }

    /** The shape of every state network and output network. */
    public Architecture architecture() {
        return new Architecture(get(Setting.HIDDEN), get(Setting.ACTIVATION), get(Setting.LINEAR_PATH));
    }

    /** Whether a fit chooses the number of states, as it does for prediction and simulation unless that is set. {@link #states} then says where it begins. */
    public boolean statesFollowData() {
        return followsData(Setting.STATES);
    }

    /** Whether a fit keeps the hidden layers only where they help, as it does for prediction and simulation unless their sizes are set. */
    public boolean hiddenFollowsData() {
        return followsData(Setting.HIDDEN);
    }

    /** The names of the settings that were left to the data. */
    List<String> fromData() {
        return Stream.concat(
                        Stream.of(Setting.MODES).filter(any -> modesFollowData()),
                        Setting.FOLLOWING_DATA.stream().filter(this::followsData))
                .map(setting -> setting.name)
                .toList();
    }

    private boolean followsData(Setting<?> setting) {
        boolean size = setting == Setting.STATES || setting == Setting.HIDDEN;
        return !chosen.values.containsKey(setting)
                && (goal() == Goal.SIMULATION || (size && goal() == Goal.PREDICTION))
                && start() != Start.RANDOM
                && cell() == Cell.DENSE
                && (setting != Setting.HIDDEN || get(Setting.LINEAR_PATH));
    }

    /** What kind of network the state maps are. */
    public Cell cell() {
        return get(Setting.CELL);
    }

    /** The number of rows that {@link Decoder#WINDOW} looks at. */
    public int window() {
        return get(Setting.WINDOW);
    }

    /** The E-step, with which the model then segments too. */
    public Decoder decoder() {
        return get(Setting.DECODER);
    }

    /** What tells the modes apart. */
    public ModesBy modesBy() {
        return get(Setting.MODES_BY);
    }

    /** About the fewest rows that a mode lasts. */
    public int dwell() {
        return get(Setting.DWELL);
    }

    /** The most EM iterations of a start. */
    public int iterations() {
        return get(Setting.ITERATIONS);
    }

    /** The EKF's passes over the data in each iteration. */
    public int epochs() {
        return get(Setting.EPOCHS);
    }

    /** The number of starts. */
    public int restarts() {
        return get(Setting.RESTARTS);
    }

    /** The seed of every random choice. */
    public long seed() {
        return get(Setting.SEED);
    }

    /** The most threads that run starts side by side. */
    public int threads() {
        return chosen.threads;
    }

    /** What the model is for. */
    public Goal goal() {
        return get(Setting.GOAL);
    }

    /** What the mode of a row depends on. */
    public Switching switching() {
        return get(Setting.SWITCHING);
    }

    /** The share of the rows that judge the iterates and starts, where no validation data is given. */
    public double holdout() {
        return get(Setting.HOLDOUT);
    }

    /** Whether Levenberg-Marquardt steps follow the EKF where the goal is a free run. */
    public boolean polish() {
        return get(Setting.POLISH);
    }

    /** The most starts that the model is the mean of. */
    public int average() {
        return get(Setting.AVERAGE);
    }

    /** Where EM starts. */
    public Start start() {
        return get(Setting.START);
    }

    /** Whether each mode's noise is estimated. */
    public boolean estimateNoise() {
        return get(Setting.ESTIMATE_NOISE);
    }

    /** The gain in the score below which an iteration counts as no progress. */
    public double tolerance() {
        return get(Setting.TOLERANCE);
    }

    /** Which networks all modes have in common. */
    public Sharing sharing() {
        return get(Setting.SHARING);
    }

    /** The iterations between resets of the weights' covariance; 0 for none. */
    public int resetEvery() {
        return get(Setting.RESET_EVERY);
    }

    /** The standard deviations beyond which a lone output is an outlier; 0 if none is. */
    public double outlierThreshold() {
        return get(Setting.OUTLIER_THRESHOLD);
    }

    /** Whether a row's inputs may act on its own outputs; empty if that is left to the data. */
    public Optional<Boolean> feedthrough() {
        return get(Setting.FEEDTHROUGH).given();
    }

    /** The periods of the seasons, which may be none; empty if they are left to the data. */
    public Optional<List<Double>> periods() {
        return get(Setting.SEASONS).given().map(any -> get(Setting.PERIODS));
    }

    /** Whether a mode's chance to end depends on its age; empty if that is left to the data. */
    public Optional<Boolean> durations() {
        return get(Setting.DURATIONS).given();
    }

    /** Whether each recording has its own offset on each output. */
    public boolean offsets() {
        return get(Setting.OFFSETS);
    }

    /** Whether the initial state of the model to go on from is known, and so stays. */
    public boolean keepsInitialState() {
        return get(Setting.KEEP_INITIAL_STATE);
    }

    /** The only switches that can happen, each as the mode before and the mode after; none if any can. */
    public List<List<Integer>> transitions() {
        return get(Setting.TRANSITIONS);
    }

    /** The settings of the EKF. */
    public EkfSettings ekf() {
        return new EkfSettings(
                get(Setting.PROCESS_NOISE),
                get(Setting.MEASUREMENT_NOISE),
                get(Setting.WEIGHT_VARIANCE),
                get(Setting.WEIGHT_NOISE),
                get(Setting.L2),
                get(Setting.COVARIANCE));
    }

    /** Every setting that shapes the model, by name, as a model's provenance records it. */
    public Map<String, String> asMap() {
        Map<String, String> texts = new LinkedHashMap<>();
        Setting.all()
                .forEach(setting -> texts.put(
                        setting.name, String.valueOf((Object) get(setting)).toLowerCase(Locale.ROOT)));
        texts.put(SavedSettings.FROM_DATA, fromData().toString());
        return Collections.unmodifiableMap(texts);
    }

    /** Arbiter and Spark need candidates that can be serialized. They travel as text, without the number of threads. */
    private Object writeReplace() {
        return new SavedSettings(asMap());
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
        private final Map<Setting<?>, Object> values = new HashMap<>();
        private int threads = Runtime.getRuntime().availableProcessors();

        private boolean autoModes;

        private Builder() {}

        private Builder(Builder other) {
            values.putAll(other.values);
            threads = other.threads;
            autoModes = other.autoModes;
        }

        <T> Builder set(Setting<T> setting, T value) {
            values.put(setting, value);
            return this;
        }

        /** The number of modes. By default 2, or as many as the {@link #transitions} name. */
        public Builder modes(int modes) {
            autoModes = false;
            return set(Setting.MODES, modes);
        }

        /** Lets a fit choose the number of modes, from 1 to 12. Labels, a model to go on from and given networks keep theirs. */
        public Builder autoModes() {
            values.remove(Setting.MODES);
            autoModes = true;
            return this;
        }

        /** The length of the state. By default it follows the data for prediction and simulation, and is else 3, or 4 for an LSTM cell. */
        public Builder states(int states) {
            return set(Setting.STATES, states);
        }

        /** The hidden layers' sizes; none gives linear modes. By default a fit for prediction or simulation chooses one layer or none, and a sensor has one of 6. */
        public Builder hidden(int... sizes) {
            return set(Setting.HIDDEN, Arrays.stream(sizes).boxed().toList());
        }

        /** The hidden layers' activation. By default tanh. */
        public Builder activation(Activation activation) {
            return set(Setting.ACTIVATION, activation);
        }

        /** Whether each network has a linear path beside its hidden layers. By default it has. */
        public Builder linearPath(boolean linearPath) {
            return set(Setting.LINEAR_PATH, linearPath);
        }

        /** What kind of network the state maps are. By default dense. The output maps always are. */
        public Builder cell(Cell cell) {
            return set(Setting.CELL, cell);
        }

        /** Which networks all modes have in common. By default none. */
        public Builder sharing(Sharing sharing) {
            return set(Setting.SHARING, sharing);
        }

        /** The rows that {@link Decoder#WINDOW} looks at. By default 3, or less with more than 5 modes. */
        public Builder window(int window) {
            return set(Setting.WINDOW, window);
        }

        /** The E-step, with which the model then segments too. By default the beam, or the paper's window after a random start. */
        public Builder decoder(Decoder decoder) {
            return set(Setting.DECODER, decoder);
        }

        /** What tells the modes apart. By default the data decides. */
        public Builder modesBy(ModesBy modesBy) {
            return set(Setting.MODES_BY, modesBy);
        }

        /** Says that modes last about this many rows or longer. By default 1, which rules nothing out. */
        public Builder dwell(int rows) {
            return set(Setting.DWELL, rows);
        }

        /** The most EM iterations of a start. By default 30, and fewer for a simulation on long data. */
        public Builder iterations(int iterations) {
            return set(Setting.ITERATIONS, iterations);
        }

        /** The EKF's passes over the data in each iteration. By default 3. */
        public Builder epochs(int epochs) {
            return set(Setting.EPOCHS, epochs);
        }

        /** The number of starts. The poorer ones are dropped early. By default 8; a simulation gets fewer on long data, and more on short data. */
        public Builder restarts(int restarts) {
            return set(Setting.RESTARTS, restarts);
        }

        /** The seed of every random choice. By default 1. */
        public Builder seed(long seed) {
            return set(Setting.SEED, seed);
        }

        /** The most threads to use, which changes no result. By default one for each processor. */
        public Builder threads(int threads) {
            this.threads = threads;
            return this;
        }

        /** What the model is for. By default prediction. */
        public Builder goal(Goal goal) {
            return set(Setting.GOAL, goal);
        }

        /** What the mode of a row depends on. By default Markov for prediction, and driven for the other goals. */
        public Builder switching(Switching switching) {
            return set(Setting.SWITCHING, switching);
        }

        /**
         * The share of the rows that judge the iterates and starts, and so stop them early: the last recordings if there are
         * four or more, and else the tail of each. The winner then learns from them too. By default 0.2
         * for the free-run goals. For prediction it is 0: the fit then holds out a fifth in stretches of its own choice, and the winner learns from them too.
         */
        public Builder holdout(double share) {
            return set(Setting.HOLDOUT, share);
        }

        /** Whether Levenberg-Marquardt steps follow the EKF where the goal is a free run. By default they do. */
        public Builder polish(boolean polish) {
            return set(Setting.POLISH, polish);
        }

        /**
         * For a free-run goal, makes the model the mean of up to this many of the best starts, with that many times the states
         * and hidden units. It pays on short, noisy data, where by default it is tried.
         */
        public Builder average(int starts) {
            return set(Setting.AVERAGE, starts);
        }

        /** Where EM starts. By default from a switching regression. */
        public Builder start(Start start) {
            return set(Setting.START, start);
        }

        /** Whether each mode's noise is estimated, or stays the EKF's. By default it is estimated. */
        public Builder estimateNoise(boolean estimateNoise) {
            return set(Setting.ESTIMATE_NOISE, estimateNoise);
        }

        /** A start has converged when three iterations in a row raise its score by less. 0 turns the test off. */
        public Builder tolerance(double tolerance) {
            return set(Setting.TOLERANCE, tolerance);
        }

        /** The iterations between resets of the weights' covariance, which let the EKF forget its early mistakes; 0 for none. By default 3. */
        public Builder resetEvery(int resetEvery) {
            return set(Setting.RESET_EVERY, resetEvery);
        }

        /**
         * The standard deviations beyond which a lone output is passed over as an outlier, in training and in the model's use;
         * 0 for never. By default 8. A model whose training errors have heavy tails gets a higher one.
         */
        public Builder outlierThreshold(double deviations) {
            return set(Setting.OUTLIER_THRESHOLD, deviations);
        }

        /**
         * Whether a row's inputs may act on its own outputs. Under a controller they must not, or the fit learns the controller. By
         * default they may, but for those that the data show to follow an output.
         */
        public Builder feedthrough(boolean allowed) {
            return set(Setting.FEEDTHROUGH, Setting.Wish.of(allowed));
        }

        /**
         * The periods of the model's seasons, in the unit of the rows' times, which is seconds for stamps. No period means no season.
         * By default a day and a week are tried where the rows have dates.
         */
        public Builder periods(double... periods) {
            return set(Setting.SEASONS, Setting.Wish.of(periods.length > 0))
                    .set(
                            Setting.PERIODS,
                            Arrays.stream(periods).sorted().distinct().boxed().toList());
        }

        /** Whether a mode's chance to end depends on its age. By default it does where the stays are regular. */
        public Builder durations(boolean durations) {
            return set(Setting.DURATIONS, Setting.Wish.of(durations));
        }

        /** Whether each recording has its own unknown offset on each output, which the filter estimates as rows arrive. By default not. */
        public Builder offsets(boolean offsets) {
            return set(Setting.OFFSETS, offsets);
        }

        /** Whether every recording begins in the initial state of the model that {@link EmTrainer#startingFrom} gives. By default it is estimated. */
        public Builder keepInitialState(boolean known) {
            return set(Setting.KEEP_INITIAL_STATE, known);
        }

        /** The only switches that can happen, each as {@code {from, to}}. They number the modes, unless labels do. By default any can. */
        public Builder transitions(int[]... switches) {
            return set(
                    Setting.TRANSITIONS,
                    Arrays.stream(switches)
                            .map(pair -> Arrays.stream(pair).boxed().toList())
                            .toList());
        }

        /** See {@link EkfSettings#processNoise}. The default depends on the goal. */
        public Builder processNoise(double processNoise) {
            return set(Setting.PROCESS_NOISE, processNoise);
        }

        /** See {@link EkfSettings#measurementNoise}. */
        public Builder measurementNoise(double measurementNoise) {
            return set(Setting.MEASUREMENT_NOISE, measurementNoise);
        }

        /** See {@link EkfSettings#weightVariance}. */
        public Builder weightVariance(double weightVariance) {
            return set(Setting.WEIGHT_VARIANCE, weightVariance);
        }

        /** See {@link EkfSettings#weightNoise}. */
        public Builder weightNoise(double weightNoise) {
            return set(Setting.WEIGHT_NOISE, weightNoise);
        }

        /** See {@link EkfSettings#l2}. The default depends on the goal, and grows for a simulation on short data. */
        public Builder l2(double l2) {
            return set(Setting.L2, l2);
        }

        /** Which weights the EKF treats as correlated. By default those of each mode, or in a large model those of small blocks. */
        public Builder covariance(Covariance covariance) {
            return set(Setting.COVARIANCE, covariance);
        }

        /** The settings. */
        public TrainingSettings build() {
            return new TrainingSettings(new Builder(this));
        }
    }
}
