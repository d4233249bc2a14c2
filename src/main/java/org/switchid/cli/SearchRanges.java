package org.switchid.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.internal.Checks;
import org.switchid.network.Activation;
import org.switchid.search.SearchSpace;
import org.switchid.training.TrainingSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The ranges of a search. */
@Command
final class SearchRanges {
    private static final String RANGE = "A..B";
    private static final int USUAL_MOST_MODES = 4;

    @Option(
            names = "--modes",
            paramLabel = RANGE,
            description =
                    "Numbers of modes, one number, or auto for the one that fit --modes auto chooses. Default: 1..4, or more if --labels has more.")
    private @Nullable String modes;

    @Option(names = "--states", paramLabel = RANGE, description = "Lengths of the state. Default: 1..4.")
    private @Nullable String states;

    @Option(
            names = "--hidden",
            paramLabel = RANGE,
            description = "Sizes of the hidden layers, or none. Default: 4..12.")
    private @Nullable String hidden;

    @Option(names = "--depth", paramLabel = RANGE, description = "Numbers of hidden layers. Default: 1.")
    private @Nullable String depth;

    @Option(
            names = "--window",
            paramLabel = RANGE,
            description = "Lengths for --decoder window, which a range implies. Default: 3.")
    private @Nullable String window;

    @Option(
            names = "--vary",
            paramLabel = "NAME=VALUES",
            description =
                    "More to search: activation=tanh,relu, linear-path=true,false, or a range such as l2=0.1..100 of process-noise, measurement-noise, weight-variance or l2.")
    private Map<String, String> more = new LinkedHashMap<>();

    /** The space for data that has been read. */
    SearchSpace suit(SearchSpace space, TrainingData source, Dataset data, Console console) {
        if (window != null) {
            TrainingOptions.warnOfIdleWindow(space.base(), console);
        }
        return modes == null ? space.modes(1, source.modes(USUAL_MOST_MODES, data, console)) : space;
    }

    SearchSpace around(TrainingSettings.Builder base) {
        boolean linear = "none".equalsIgnoreCase(hidden);
        Checks.require(
                !linear || depth == null,
                "--hidden none and --depth exclude each other; --depth 0..1 tries both kinds");
        boolean auto = "auto".equalsIgnoreCase(modes);
        TrainingSettings.Builder counted = auto ? base.autoModes() : base;
        SearchSpace space = SearchSpace.around((linear ? counted.hidden() : counted).build());
        space = whole("--modes", auto ? null : modes, space, space::modes);
        space = whole("--states", states, space, space::states);
        space = whole("--hidden", linear ? null : hidden, space, space::hidden);
        space = whole("--depth", depth, space, space::depth);
        space = whole("--window", window, space, space::window);
        for (Map.Entry<String, String> entry : more.entrySet()) {
            space = vary(space, entry.getKey(), entry.getValue());
        }
        return space;
    }

    private static SearchSpace whole(
            String option, @Nullable String text, SearchSpace same, BiFunction<Integer, Integer, SearchSpace> range) {
        return text == null ? same : range(option, text, Integer::valueOf, range);
    }

    private static SearchSpace vary(SearchSpace space, String name, String text) {
        String option = "--vary " + name;
        return switch (name) {
            case "activation" ->
                space.activations(
                        choices(option, text, List.of(Activation.values())).toArray(Activation[]::new));
            case "linear-path" ->
                space.linearPath(ArrayUtils.toPrimitive(
                        choices(option, text, List.of(true, false)).toArray(Boolean[]::new)));
            case "process-noise" -> range(option, text, Double::valueOf, space::processNoise);
            case "measurement-noise" -> range(option, text, Double::valueOf, space::measurementNoise);
            case "weight-variance" -> range(option, text, Double::valueOf, space::weightVariance);
            case "l2" -> range(option, text, Double::valueOf, space::l2);
            default ->
                throw new BadInputException(
                        "--vary takes activation, linear-path, process-noise, measurement-noise, weight-variance or l2, but is '"
                                + name + "'");
        };
    }

    private static <T> Stream<T> choices(String option, String text, List<T> known) {
        return Arrays.stream(text.split(",", -1))
                .map(word -> known.stream()
                        .filter(one -> one.toString().equalsIgnoreCase(word.strip()))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(option + ": '" + word + "' is not one of "
                                + known.toString().toLowerCase(Locale.ROOT))));
    }

    private static <T> SearchSpace range(
            String option, String text, Function<String, T> parser, BiFunction<T, T, SearchSpace> range) {
        String[] ends = text.split("\\.\\.", 2);
        try {
            return range.apply(parser.apply(ends[0].strip()), parser.apply(ends[ends.length - 1].strip()));
        } catch (NumberFormatException e) {
            throw new BadInputException(option + " takes a number or a range such as 1..4, but is '" + text + "'", e);
        }
    }
}
