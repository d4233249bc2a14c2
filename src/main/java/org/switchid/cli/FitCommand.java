package org.switchid.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.data.internal.Checks;
import org.switchid.evaluation.Evaluation;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import org.switchid.report.internal.Analysis;
import org.switchid.report.internal.ReportPage;
import org.switchid.training.EmTrainer;
import org.switchid.training.Fit;
import org.switchid.training.Iteration;
import org.switchid.training.TrainingListener;
import org.switchid.training.TrainingSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Learns a model and saves it. */
@Command(name = "fit", description = "Learn a model from recordings and save it.")
final class FitCommand implements Runnable {
    @Mixin
    private TrainingData data;

    @Option(
            names = "--modes",
            paramLabel = "K|auto",
            description =
                    "The number of modes, or auto to let the data choose. Default: 2, or more if --labels has more.")
    private @Nullable String modes;

    @Option(names = "--states", paramLabel = "N", description = "The length of the state. Default: follows the data.")
    private @Nullable Integer states;

    @Option(
            names = "--hidden",
            paramLabel = "6[,6]",
            description = "The hidden layers' sizes, or none for linear modes. Default: follows the data.")
    private @Nullable String hidden;

    @Option(names = "--window", paramLabel = "W", description = "The length for --decoder window. Default: 3.")
    private @Nullable Integer window;

    @Mixin
    private TrainingOptions options;

    @Option(
            names = "--validation",
            paramLabel = "DATA",
            split = ",",
            description = "Files that judge the starts, and that no weight learns from.")
    private List<Path> validation = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "MODEL",
            description = "Go on from this saved model, by default with its settings.")
    private @Nullable Path from;

    @Option(names = "--checkpoint", paramLabel = "FILE", description = "Keep the best model so far in this file.")
    private @Nullable Path checkpoint;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            description = "The least time between checkpoints. Default: 10.")
    private double checkpointSeconds = 10;

    @Option(names = "--details", description = "Print every choice and score, in place of the summary.")
    private boolean details;

    @Mixin
    private AlternativesOption alternatives;

    @Mixin
    private JsonOption json;

    @Mixin
    private RefitCommand refit;

    @Mixin
    private Console console;

    @Override
    public void run() {
        SwitchingModel origin = from == null ? null : ModelFile.load(from);
        TrainingSettings settings = settings(origin);
        Targets.check("--model", data.model, validation);
        Targets.check("--report", data.report, Targets.with(validation, from, checkpoint));
        List<Path> sources =
                Stream.concat(data.sources().stream(), validation.stream()).toList();
        Targets.check("--checkpoint", checkpoint, sources);
        alternatives.check(Targets.with(sources, data.model, data.report, from, checkpoint));
        CheckpointFile checkpoints = checkpoint == null ? null : new CheckpointFile(checkpoint, checkpointSeconds);
        if (origin != null) {
            data.follow(origin);
        }
        Dataset dataset = data.read(console);
        TrainingSettings.Builder suited = options.suit(settings.toBuilder(), dataset, console);
        if (modes == null && origin == null) {
            suited.modes(data.modes(suited.build().modes(), dataset, console));
        }
        if (window != null) {
            TrainingOptions.warnOfIdleWindow(settings, console);
        }
        Fit fit;
        try (Progress progress = new Progress("fit")) {
            EmTrainer trainer = new EmTrainer(suited.build())
                    .withAlternatives(alternatives.wanted())
                    .withListener(listener(progress, checkpoints));
            trainer = origin == null ? trainer : trainer.startingFrom(origin);
            fit = validation.isEmpty() ? trainer.fit(dataset) : trainer.fit(dataset, data.read(validation, console));
        }
        ModelFile.save(fit.model(), data.model);
        if (checkpoint != null) {
            ModelFile.save(fit.model(), checkpoint);
        }
        alternatives.save(fit.alternatives());
        fit.warnings().forEach(console::warn);
        Evaluation scores = data.report == null
                ? Evaluation.of(
                        fit.model(), json.isWanted() || details ? dataset : FitSummary.sample(dataset, fit.model()), 0)
                : ReportPage.write(
                        data.report,
                        new Analysis(fit.model(), dataset, 0, data.reading.warnings()),
                        fit,
                        null,
                        refit.same(fit.model()));
        scores.shortcomings().forEach(console::warn);
        if (json.isWanted()) {
            console.printJson(alternatives.addedTo(FitSummary.json(fit, data.model, scores)));
        } else {
            console.print(
                    "%s",
                    alternatives.addedTo(
                            details
                                    ? FitSummary.text(fit, data.model, scores)
                                    : FitSummary.brief(
                                            fit,
                                            data.model,
                                            scores,
                                            FitSummary.sample(dataset, fit.model())
                                                                    .rows()
                                                            < dataset.rows()
                                                    && data.report == null)));
        }
    }

    private static TrainingListener listener(Progress progress, @Nullable CheckpointFile checkpoints) {
        return new TrainingListener() {
            @Override
            public void onIteration(int start, Iteration iteration, double done) {
                progress.show(done);
                if (checkpoints != null) {
                    checkpoints.saveIfDue();
                }
            }

            @Override
            public void onBest(SwitchingModel model) {
                if (checkpoints != null) {
                    checkpoints.offer(model);
                }
            }
        };
    }

    private TrainingSettings settings(@Nullable SwitchingModel origin) {
        Checks.require(origin == null || !options.hasRecipe(), "--recipe cannot change the model in --from");
        TrainingSettings.Builder builder =
                origin == null ? options.builder() : options.over(TrainingSettings.of(origin));
        TrainingOptions.ifGiven(modes, text -> setModes(builder, text.strip()));
        TrainingOptions.ifGiven(states, builder::states);
        TrainingOptions.ifGiven(window, builder::window);
        TrainingOptions.ifGiven(hidden, text -> builder.hidden(sizes(text)));
        return builder.build();
    }

    private static void setModes(TrainingSettings.Builder builder, String text) {
        if (text.equalsIgnoreCase("auto")) {
            builder.autoModes();
        } else {
            Checks.require(text.matches("[+-]?\\d{1,9}"), "--modes takes a whole number or auto, but is '%s'", text);
            builder.modes(Integer.parseInt(text));
        }
    }

    private static int[] sizes(String text) {
        if (text.equalsIgnoreCase("none")) {
            return new int[0];
        }
        Checks.require(
                text.matches("\\s*\\d{1,9}(\\s*,\\s*\\d{1,9})*\\s*"),
                "--hidden takes sizes such as 6 or 6,6, or none, but is '%s'",
                text);
        return Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
