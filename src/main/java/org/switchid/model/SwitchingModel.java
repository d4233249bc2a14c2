package org.switchid.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Columns;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.Vectors;
import org.switchid.data.internal.Windows;

/**
 * A switching state-space model: modes that share one state, and the transitions between them. The mode of row t selects
 * the output map at t and the state map from t to t + 1. Immutable and thread-safe.
 */
public final class SwitchingModel {
    private final Columns columns;
    private final Scaling scaling;
    private final List<Mode> modes;
    private final Transitions transitions;
    private final InitialState initialState;
    private final int window;
    private final double freeRunNoise;
    private final double outlierThreshold;
    private final double degreesOfFreedom;
    private final Map<Integer, Integer> duplicates;
    private final List<Season> seasons;
    private final OptionalDouble samplingStep;
    private final List<String> modeNames;
    private final List<Range> inputRanges;
    private final Map<String, List<Double>> statistics;
    private final @Nullable Provenance provenance;

    private SwitchingModel(Builder builder) {
        Checks.require(!builder.modes.isEmpty(), "a model needs at least one mode");
        columns = builder.columns;
        scaling = builder.scaling;
        modes = builder.modes;
        Checks.require(
                builder.transitions != null || modes.size() == 1, "a model with several modes needs transitions");
        transitions =
                Objects.requireNonNullElseGet(builder.transitions, () -> Transitions.markov(new double[][] {{1}}));
        initialState = Objects.requireNonNullElseGet(
                builder.initialState,
                () -> new InitialState(new double[states()], Vectors.diagonal(Vectors.filled(states(), 1))));
        window = Windows.check(modes.size(), builder.window.orElse(Windows.usual(modes.size())));
        provenance = builder.provenance;
        statistics = builder.statistics;
        freeRunNoise = Checks.notNegative("the free-run noise factor", builder.freeRunNoise);
        inputRanges = builder.inputRanges;
        outlierThreshold = Checks.notNegative("the outlier threshold", builder.outlierThreshold);
        degreesOfFreedom = builder.degreesOfFreedom;
        Checks.require(degreesOfFreedom > 2, "the degrees of freedom must lie above 2, but are %s", degreesOfFreedom);
        duplicates = builder.duplicates;
        seasons = builder.seasons;
        samplingStep = builder.samplingStep;
        modeNames = builder.modeNames;
        Checks.require(
                modeNames.size() <= modes.size(),
                "there are the %d mode names %s for %d modes",
                modeNames.size(),
                modeNames,
                modes.size());
        checkSizes();
    }

    /** Starts a model of these columns, for those who bring their own maps. */
    public static Builder builder(Columns columns) {
        return new Builder(columns);
    }

    /** A builder that holds everything of this model. */
    public Builder toBuilder() {
        Builder builder = new Builder(columns)
                .scaling(scaling)
                .modes(modes)
                .transitions(transitions)
                .initialState(initialState)
                .window(window)
                .freeRunNoise(freeRunNoise)
                .inputRanges(inputRanges)
                .outlierThreshold(outlierThreshold)
                .degreesOfFreedom(degreesOfFreedom)
                .duplicates(duplicates)
                .seasons(seasons)
                .statistics(statistics)
                .modeNames(modeNames);
        builder.samplingStep = samplingStep;
        builder.provenance = provenance;
        return builder;
    }

    private void checkSizes() {
        int outputs = columns.outputs().size();
        checkSize(
                "the scaling's inputs",
                scaling.inputs().size(),
                columns.inputs().size());
        if (!inputRanges.isEmpty()) {
            checkSize("the input ranges", inputRanges.size(), columns.inputs().size());
        }
        checkSize("the scaling's outputs", scaling.outputs().size(), outputs);
        duplicates.forEach((copy, original) -> Checks.require(
                0 <= Math.min(copy, original)
                        && Math.max(copy, original) < outputs
                        && !duplicates.containsKey(original),
                "output %d cannot duplicate output %d",
                copy,
                original));
        seasons.forEach(season -> checkSize("a season", season.values().length, outputs));
        checkSize("the transition matrix", transitions.modes(), modes.size());
        checkSize("the initial state", initialState.mean().length, states());
        transitions.gate().ifPresent(gate -> checkMap("the gate", gate, modes.size()));
        for (int k = 0; k < modes.size(); k++) {
            Mode mode = modes.get(k);
            checkSize("the process noise of mode " + k, mode.processNoise().length, states());
            checkSize("the measurement noise of mode " + k, mode.measurementNoise().length, outputs);
            checkMap("the state network of mode " + k, mode.stateMap(), states());
            checkMap("the output network of mode " + k, mode.outputMap(), outputs);
        }
    }

    private void checkMap(String what, ModeMap map, int outputs) {
        if (map instanceof ModeMap.Neural neural) {
            checkSize(
                    "the input of " + what,
                    neural.network().inputSize(),
                    states() + columns.inputs().size());
            checkSize("the output of " + what, neural.network().outputSize(), outputs);
        }
    }

    private static void checkSize(String what, int size, int expected) {
        Checks.require(size == expected, "the size of %s must be %d, but is %d", what, expected, size);
    }

    /** The names of the inputs and outputs. */
    public Columns columns() {
        return columns;
    }

    /** The map from the user's units to those that the modes' maps see. */
    public Scaling scaling() {
        return scaling;
    }

    /** The modes, numbered from 0. */
    public List<Mode> modes() {
        return modes;
    }

    /** The length of the state. */
    public int states() {
        return modes.get(0).processNoise().length;
    }

    /** How the mode changes. */
    public Transitions transitions() {
        return transitions;
    }

    /** The state in a recording's first row. */
    public InitialState initialState() {
        return initialState;
    }

    /** The number of rows that the window decoder looks at. */
    public int window() {
        return window;
    }

    /** The factor on the process noise after a row without outputs, which makes a free run's standard deviation fit its errors. */
    public double freeRunNoise() {
        return freeRunNoise;
    }

    /** The range of each input in the training data; none for a model that was not trained. */
    public List<Range> inputRanges() {
        return inputRanges;
    }

    /** The standard deviations beyond which a lone output counts as an outlier and is passed over; 0 if none ever is. */
    public double outlierThreshold() {
        return outlierThreshold;
    }

    /**
     * Of the Student's t distribution that a row's prediction errors follow; infinite for a Gaussian. Fewer mean heavier tails.
     * The variances are the same either way.
     */
    public double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** The outputs that repeat another in other units, each with the index of that one. They are read only where it is missing. */
    public Map<Integer, Integer> duplicates() {
        return duplicates;
    }

    /** The swings that the clock adds to the outputs. A model that has any needs the times of its rows. */
    public List<Season> seasons() {
        return seasons;
    }

    /** The time between the training data's rows, if that was known. */
    public OptionalDouble samplingStep() {
        return samplingStep;
    }

    /** The words that labelled modes 0, 1, ... in the training data; none if the labels were numbers or absent. */
    public List<String> modeNames() {
        return modeNames;
    }

    /**
     * What training measured on its data, by name, for alarms, descriptions and adaptation. The names may differ between releases.
     * Where one is absent, its user falls back on the model alone.
     */
    public Map<String, List<Double>> statistics() {
        return statistics;
    }

    /** Where the model came from, if it was trained. */
    public Optional<Provenance> provenance() {
        return Optional.ofNullable(provenance);
    }

    @Override
    public String toString() {
        return "SwitchingModel: " + Phrases.count(modes.size(), "mode") + ", " + Phrases.count(states(), "state") + ", "
                + columns.inputs() + " -> " + columns.outputs();
    }

    /** Collects the parts of a model. {@link #build} checks that they fit together. */
    public static final class Builder {
        private final Columns columns;
        private Scaling scaling;
        private List<Mode> modes = List.of();
        private @Nullable Transitions transitions;
        private @Nullable InitialState initialState;
        private OptionalInt window = OptionalInt.empty();
        private double freeRunNoise = 1;
        private double outlierThreshold;
        private double degreesOfFreedom = Double.POSITIVE_INFINITY;
        private Map<Integer, Integer> duplicates = Map.of();
        private List<Season> seasons = List.of();
        private OptionalDouble samplingStep = OptionalDouble.empty();
        private List<String> modeNames = List.of();
        private List<Range> inputRanges = List.of();
        private Map<String, List<Double>> statistics = Map.of();
        private @Nullable Provenance provenance;

        private Builder(Columns columns) {
            this.columns = columns;
            scaling = Scaling.identity(columns);
        }

        /** The modes. Required. */
        public Builder modes(List<Mode> modes) {
            this.modes = List.copyOf(modes);
            return this;
        }

        /** The transitions. Required with more than one mode. */
        public Builder transitions(Transitions transitions) {
            this.transitions = transitions;
            return this;
        }

        /** The scaling. By default the maps see the user's units. */
        public Builder scaling(Scaling scaling) {
            this.scaling = scaling;
            return this;
        }

        /** The initial state. By default it has mean 0 and variance 1. */
        public Builder initialState(InitialState initialState) {
            this.initialState = initialState;
            return this;
        }

        /** The window decoder's length. By default 3, or less with many modes. */
        public Builder window(int window) {
            this.window = OptionalInt.of(window);
            return this;
        }

        /** The factor on the process noise after a row without outputs. By default 1. */
        public Builder freeRunNoise(double factor) {
            this.freeRunNoise = factor;
            return this;
        }

        /** The range in which each input can be trusted. By default none is stated. */
        public Builder inputRanges(List<Range> ranges) {
            this.inputRanges = List.copyOf(ranges);
            return this;
        }

        /** The standard deviations beyond which a lone output is passed over. By default 0, for a plain Gaussian filter. */
        public Builder outlierThreshold(double deviations) {
            this.outlierThreshold = deviations;
            return this;
        }

        /** Of the prediction errors' t distribution, above 2. By default infinite, for a Gaussian. */
        public Builder degreesOfFreedom(double degrees) {
            this.degreesOfFreedom = degrees;
            return this;
        }

        /** The outputs that repeat another, each with the index of that one. By default there are none. */
        public Builder duplicates(Map<Integer, Integer> originals) {
            this.duplicates = Collections.unmodifiableMap(new TreeMap<>(originals));
            return this;
        }

        /** The swings that the clock adds to the outputs. By default there are none. */
        public Builder seasons(List<Season> seasons) {
            this.seasons = List.copyOf(seasons);
            return this;
        }

        /** The time between rows. By default it is not known. */
        public Builder samplingStep(double step) {
            this.samplingStep = OptionalDouble.of(Checks.positive("the sampling step", step));
            return this;
        }

        /** Words for modes 0, 1, ... By default there are none. */
        public Builder modeNames(List<String> names) {
            this.modeNames = List.copyOf(names);
            return this;
        }

        /** What training measured, in finite numbers. By default nothing. Give none to a model whose maps you have changed. */
        public Builder statistics(Map<String, List<Double>> byName) {
            Map<String, List<Double>> copy = new TreeMap<>();
            byName.forEach((name, values) -> {
                Checks.require(
                        values != null && values.stream().allMatch(value -> value != null && Double.isFinite(value)),
                        "the statistic '%s' must hold finite numbers",
                        name);
                copy.put(name, List.copyOf(values));
            });
            this.statistics = Collections.unmodifiableMap(copy);
            return this;
        }

        /** Where the model came from. */
        public Builder provenance(Provenance provenance) {
            this.provenance = provenance;
            return this;
        }

        /** The model. */
        public SwitchingModel build() {
            return new SwitchingModel(this);
        }
    }
}
