package org.switchid.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.switchid.data.internal.Windows;
import org.switchid.inference.Decoder;
import org.switchid.network.Activation;
import org.switchid.network.Cell;
import org.switchid.training.internal.mstep.AllowedSwitches;

/**
 * One setting that shapes a model: its saved name, how its text is read, and its default. Copying, comparing and saving
 * settings all go through this one table.
 */
final class Setting<T> {
    private static final List<Setting<?>> TABLE = new ArrayList<>();

    static final Setting<Integer> MODES = new Setting<>(
            "modes",
            Integer::valueOf,
            all -> Math.max(2, AllowedSwitches.of(all).modes()));
    static final Setting<Integer> STATES =
            new Setting<>("states", Integer::valueOf, all -> all.cell() == Cell.LSTM ? 4 : 3);
    static final Setting<List<Integer>> HIDDEN = new Setting<>("hidden", Setting::sizes, all -> List.of(6));
    static final Setting<Activation> ACTIVATION = choice("activation", Activation.TANH);
    static final Setting<Boolean> LINEAR_PATH = on("linearPath");
    static final Setting<Cell> CELL = choice("cell", Cell.DENSE);
    static final Setting<Sharing> SHARING = choice("sharing", Sharing.NONE);
    static final Setting<Integer> WINDOW = new Setting<>("window", Integer::valueOf, all -> Windows.usual(all.modes()));
    static final Setting<Decoder> DECODER = new Setting<>(
            "decoder", constant(Decoder.class), all -> all.start() == Start.RANDOM ? Decoder.WINDOW : Decoder.BEAM);
    static final Setting<ModesBy> MODES_BY = choice("modesBy", ModesBy.AUTO);
    static final Setting<Integer> DWELL = whole("dwell", 1);
    static final Setting<Integer> ITERATIONS = whole("iterations", 30);
    static final Setting<Integer> EPOCHS = whole("epochs", 3);
    static final Setting<Integer> RESTARTS = whole("restarts", 8);
    static final Setting<Long> SEED = new Setting<>("seed", Long::valueOf, all -> 1L);
    static final Setting<Goal> GOAL = choice("goal", Goal.PREDICTION);
    static final Setting<Switching> SWITCHING =
            new Setting<>("switching", constant(Switching.class), byGoal(Switching.MARKOV, Switching.DRIVEN));
    static final Setting<Double> HOLDOUT = new Setting<>("holdout", Double::valueOf, byGoal(0.0, 0.2));
    static final Setting<Boolean> POLISH = on("polish");
    static final Setting<Integer> AVERAGE = whole("average", 1);
    static final Setting<Start> START = choice("start", Start.REGRESSION);
    static final Setting<Boolean> ESTIMATE_NOISE = on("estimateNoise");
    static final Setting<Double> TOLERANCE = real("tolerance", 1e-3);
    static final Setting<Integer> RESET_EVERY = whole("resetEvery", 3);
    static final Setting<Double> OUTLIER_THRESHOLD = real("outlierThreshold", 8);
    static final Setting<Double> PROCESS_NOISE = new Setting<>("processNoise", Double::valueOf, byGoal(1e-3, 1e-8));
    static final Setting<Double> MEASUREMENT_NOISE = real("measurementNoise", 3e-2);
    static final Setting<Double> WEIGHT_VARIANCE = real("weightVariance", 0.01);
    static final Setting<Double> WEIGHT_NOISE = real("weightNoise", 0);
    static final Setting<Double> L2 = new Setting<>("l2", Double::valueOf, byGoal(10.0, 3.0));
    static final Setting<Covariance> COVARIANCE = choice("covariance", Covariance.AUTO);

    static final Setting<Wish> FEEDTHROUGH = choice("feedthrough", Wish.AUTO);
    static final Setting<Wish> SEASONS = choice("seasons", Wish.AUTO);
    static final Setting<List<Double>> PERIODS = new Setting<>("periods", Setting::reals, all -> List.of());
    static final Setting<Wish> DURATIONS = choice("durations", Wish.AUTO);
    static final Setting<Boolean> OFFSETS = new Setting<>("offsets", Boolean::valueOf, all -> false);
    static final Setting<List<List<Integer>>> TRANSITIONS =
            new Setting<>("transitions", Setting::pairs, all -> List.of());

    static final Setting<Boolean> KEEP_INITIAL_STATE =
            new Setting<>("keepInitialState", Boolean::valueOf, all -> false);

    /** Whether a model is to have some part. */
    enum Wish {
        AUTO,
        YES,
        NO;

        static Wish of(boolean wanted) {
            return wanted ? YES : NO;
        }

        Optional<Boolean> given() {
            return this == AUTO ? Optional.empty() : Optional.of(this == YES);
        }
    }

    /** Those that a fit may choose where the user has not. */
    static final List<Setting<?>> FOLLOWING_DATA = List.of(STATES, HIDDEN, RESTARTS, ITERATIONS, AVERAGE, HOLDOUT, L2);

    final String name;
    private final Function<String, T> parser;
    private final Function<TrainingSettings, T> usual;

    private Setting(String name, Function<String, T> parser, Function<TrainingSettings, T> usual) {
        this.name = name;
        this.parser = parser;
        this.usual = usual;
        TABLE.add(this);
    }

    /** Every setting, in the order in which they are shown. */
    static List<Setting<?>> all() {
        return Collections.unmodifiableList(TABLE);
    }

    /** The default, which may follow from the other settings. */
    T usual(TrainingSettings others) {
        return usual.apply(others);
    }

    /** Reads a saved value, or throws an {@link IllegalArgumentException}. */
    T parse(String text) {
        return parser.apply(text);
    }

    private static Setting<Integer> whole(String name, int usual) {
        return new Setting<>(name, Integer::valueOf, all -> usual);
    }

    private static Setting<Double> real(String name, double usual) {
        return new Setting<>(name, Double::valueOf, all -> usual);
    }

    private static Setting<Boolean> on(String name) {
        return new Setting<>(name, Boolean::valueOf, all -> true);
    }

    private static <E extends Enum<E>> Setting<E> choice(String name, E usual) {
        return new Setting<>(name, constant(usual.getDeclaringClass()), all -> usual);
    }

    private static <E extends Enum<E>> Function<String, E> constant(Class<E> type) {
        return text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT));
    }

    private static <V> Function<TrainingSettings, V> byGoal(V forPrediction, V forFreeRuns) {
        return all -> all.goal() == Goal.PREDICTION ? forPrediction : forFreeRuns;
    }

    private static List<Integer> sizes(String text) {
        return Pattern.compile("\\d+")
                .matcher(text)
                .results()
                .map(size -> Integer.valueOf(size.group()))
                .toList();
    }

    private static List<Double> reals(String text) {
        return Pattern.compile("[^\\[\\], ]+")
                .matcher(text)
                .results()
                .map(real -> Double.valueOf(real.group()))
                .toList();
    }

    private static List<List<Integer>> pairs(String text) {
        return Pattern.compile("\\d+, \\d+")
                .matcher(text)
                .results()
                .map(pair -> sizes(pair.group()))
                .toList();
    }
}
