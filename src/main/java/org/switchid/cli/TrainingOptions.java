package org.switchid.cli;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.inference.Decoder;
import org.switchid.network.Activation;
import org.switchid.network.Cell;
import org.switchid.training.Covariance;
import org.switchid.training.Goal;
import org.switchid.training.ModesBy;
import org.switchid.training.Sharing;
import org.switchid.training.Switching;
import org.switchid.training.TrainingSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The training settings that a search does not vary. What is not given keeps the library's default. */
@Command
final class TrainingOptions {
    enum Recipe {
        DEFAULT,
        PUBLISHED
    }

    @Option(names = "--goal", paramLabel = "GOAL", description = "prediction (default), simulation or sensor.")
    private @Nullable Goal goal;

    @Option(
            names = "--modes-by",
            paramLabel = "WHAT",
            description =
                    "What tells the modes apart: auto (default), level, dynamics, noise, or shape for lasting stretches whose waveform repeats.")
    private @Nullable ModesBy modesBy;

    @Option(
            names = "--dwell",
            paramLabel = "N",
            description = "Modes last about N rows or longer. With --time also a time, such as 90s, 15min or 2h.")
    private @Nullable String dwell;

    @Option(
            names = "--feedthrough",
            negatable = true,
            description =
                    "Whether a row's inputs may act on its own outputs. Under a controller they must not. Default: unless the data show feedback.")
    private @Nullable Boolean feedthrough;

    @Option(
            names = "--period",
            paramLabel = "TIME[,TIME]|none",
            description =
                    "The periods of seasons, such as 1d,1w, or numbers in the unit of --time. Default: a day and a week are tried on dates.")
    private @Nullable String periods;

    @Option(
            names = "--durations",
            negatable = true,
            description = "Whether a mode's chance to end depends on its age. Default: where the stays are regular.")
    private @Nullable Boolean durations;

    @Option(names = "--offsets", description = "Each recording has its own unknown offset on each output.")
    private @Nullable Boolean offsets;

    @Option(
            names = "--transitions",
            paramLabel = "FROM:TO,...",
            description = "The only switches that can happen, by the modes' numbers or names.")
    private @Nullable String transitions;

    @Option(
            names = "--decoder",
            paramLabel = "NAME",
            description =
                    "The E-step, with which the model then segments: beam (default), window, viterbi or smoother.")
    private @Nullable Decoder decoder;

    @Option(
            names = "--switching",
            paramLabel = "KIND",
            description = "markov or driven. Default: markov for prediction, else driven.")
    private @Nullable Switching switching;

    @Option(
            names = "--holdout",
            paramLabel = "SHARE",
            description =
                    "The last rows, which judge the candidates. Default: 0.2; for prediction, stretches spread through the data.")
    private @Nullable Double holdout;

    @Option(
            names = "--average",
            paramLabel = "M",
            description = "Average the M best starts of a free-run goal. Default: 1, and more on short data.")
    private @Nullable Integer average;

    @Option(
            names = "--polish",
            negatable = true,
            description = "Levenberg-Marquardt steps after the EKF, for a free-run goal. Default: on.")
    private @Nullable Boolean polish;

    @Option(names = "--iterations", paramLabel = "N", description = "The most EM iterations of a start.")
    private @Nullable Integer iterations;

    @Option(names = "--epochs", paramLabel = "E", description = "EKF passes in each iteration.")
    private @Nullable Integer epochs;

    @Option(names = "--restarts", paramLabel = "R", description = "Starts; the poorer ones are dropped early.")
    private @Nullable Integer restarts;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of every random choice. Default: 1.")
    private @Nullable Long seed;

    @Option(names = "--threads", paramLabel = "T", description = "Changes no result. Default: all processors.")
    private @Nullable Integer threads;

    @Option(names = "--recipe", paramLabel = "NAME", description = "default, or published for the paper's recipe.")
    private Recipe recipe = Recipe.DEFAULT;

    @Option(
            names = "--activation",
            paramLabel = "NAME",
            description = "tanh (default), arctan, sigmoid, relu or identity.")
    private @Nullable Activation activation;

    @Option(
            names = "--linear-path",
            negatable = true,
            description = "A linear map beside the hidden layers. Default: on.")
    private @Nullable Boolean linearPath;

    @Option(names = "--cell", paramLabel = "KIND", description = "The state networks: dense (default), gru or lstm.")
    private @Nullable Cell cell;

    @Option(
            names = "--sharing",
            paramLabel = "NETS",
            description = "Networks that all modes share: none (default), state, output or both.")
    private @Nullable Sharing sharing;

    @Option(
            names = "--covariance",
            paramLabel = "KIND",
            description = "Of the weights: auto (default), per_mode, joint or decoupled.")
    private @Nullable Covariance covariance;

    @Option(names = "--process-noise", paramLabel = "VAR", description = "The EKF's, in scaled units.")
    private @Nullable Double processNoise;

    @Option(names = "--measurement-noise", paramLabel = "VAR", description = "The EKF's, in scaled units.")
    private @Nullable Double measurementNoise;

    @Option(names = "--l2", paramLabel = "X", description = "The penalty on the squared weights.")
    private @Nullable Double l2;

    @Option(
            names = "--outlier-threshold",
            paramLabel = "Z",
            description = "Standard deviations beyond which a lone output is passed over; 0 for never. Default: 8.")
    private @Nullable Double outlierThreshold;

    TrainingSettings.Builder builder() {
        return over(recipe == Recipe.PUBLISHED ? TrainingSettings.published() : TrainingSettings.builder());
    }

    boolean hasRecipe() {
        return recipe != Recipe.DEFAULT;
    }

    /** Whether a decoder was asked for that has no window. */
    boolean excludesWindow() {
        return decoder != null && decoder != Decoder.WINDOW;
    }

    /** Adds the options that depend on the data. */
    TrainingSettings.Builder suit(TrainingSettings.Builder builder, Dataset data, Console console) {
        ifGiven(
                transitions,
                text -> builder.transitions(
                        Switches.parse(text, data.recordings().get(0).modeNames())));
        return dwell == null ? builder : builder.dwell(Dwell.parse(dwell).rows(data, console));
    }

    static void warnOfIdleWindow(TrainingSettings settings, Console console) {
        if (settings.decoder() != Decoder.WINDOW) {
            console.warn("--window has no effect on this training: it is the length for --decoder window");
        }
    }

    /** These options in place of a builder's values, apart from those that {@link #suit} adds. */
    TrainingSettings.Builder over(TrainingSettings.Builder builder) {
        ifGiven(outlierThreshold, builder::outlierThreshold);
        // A misspelt value is refused before the data is read.
        ifGiven(dwell, Dwell::parse);
        ifGiven(periods, text -> builder.periods(TimeSpan.periods(text)));
        ifGiven(feedthrough, builder::feedthrough);
        ifGiven(durations, builder::durations);
        ifGiven(offsets, builder::offsets);
        ifGiven(modesBy, builder::modesBy);
        ifGiven(decoder, builder::decoder);
        ifGiven(goal, builder::goal);
        ifGiven(switching, builder::switching);
        ifGiven(holdout, builder::holdout);
        ifGiven(average, builder::average);
        ifGiven(polish, builder::polish);
        ifGiven(iterations, builder::iterations);
        ifGiven(epochs, builder::epochs);
        ifGiven(restarts, builder::restarts);
        ifGiven(seed, builder::seed);
        ifGiven(threads, builder::threads);
        ifGiven(activation, builder::activation);
        ifGiven(linearPath, builder::linearPath);
        ifGiven(cell, builder::cell);
        ifGiven(sharing, builder::sharing);
        ifGiven(covariance, builder::covariance);
        ifGiven(processNoise, builder::processNoise);
        ifGiven(measurementNoise, builder::measurementNoise);
        ifGiven(l2, builder::l2);
        return builder;
    }

    static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }
}
