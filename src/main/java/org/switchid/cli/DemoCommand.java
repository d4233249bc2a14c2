package org.switchid.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.switchid.SwitchId;
import org.switchid.data.BadInputException;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.io.CsvFile;
import org.switchid.io.ModelFile;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.Plant;
import org.switchid.report.internal.Analysis;
import org.switchid.report.internal.ReportPage;
import org.switchid.training.EmTrainer;
import org.switchid.training.Fit;
import org.switchid.training.TrainingSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main job on the paper's two-mode plant. */
@Command(name = "demo", description = "Fit the paper's two-mode plant and score it on fresh data.")
final class DemoCommand implements Runnable {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the data and the model. Default: switchid-demo.")
    private Path folder = Path.of("switchid-demo");

    @Mixin
    private RefitCommand refit;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Checks.require(
                !AtomicFile.isStandardOutput(folder),
                "demo writes several files, so --out needs a folder, not standard output");
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException("--out: cannot make the folder " + folder, e);
        }
        Plant plant = PaperPlants.twoMode();
        Recording train = plant.record(1000, 1);
        Recording test = plant.record(2000, 2);
        Fit fit;
        try (Progress progress = new Progress("fit")) {
            fit = new EmTrainer(TrainingSettings.builder().modes(2).states(3).build())
                    .withListener((start, iteration, done) -> progress.show(done))
                    .fit(train.withoutModes());
        }
        CsvFile.write(train, folder.resolve("train.csv"));
        CsvFile.write(test, folder.resolve("test.csv"));
        ModelFile.save(fit.model(), folder.resolve("model.zip"));
        CsvFile.write(Inference.of(fit.model()).segment(test), folder.resolve("segments.csv"));
        Evaluation learned = ReportPage.write(
                folder.resolve("report.html"),
                new Analysis(fit.model(), Dataset.of(test.named("test.csv")), 0, List.of()),
                fit,
                null,
                refit.anew(fit.model(), folder.resolve("model.zip"), List.of(folder.resolve("test.csv"))));
        console.print(
                "Fitted the two-mode plant from %d rows, with its modes hidden: %s.",
                train.rows(), fit.status().label());
        console.print(
                "Scores on %d fresh rows. BFR is 100 for a perfect fit; the true plant sets the limit.%n", test.rows());
        console.print("%s%n", compare(learned, SwitchId.evaluate(plant.truth(), test)));
        console.print("The data, the model, its segments and report.html are in %s", folder);
    }

    private static TextTable compare(Evaluation learned, Evaluation truth) {
        TextTable table = new TextTable(1, "score", "learned", "true plant");
        BiConsumer<String, Function<Evaluation, String>> row =
                (name, cell) -> table.add(name, cell.apply(learned), cell.apply(truth));
        row.accept(
                "modes right, from the whole record",
                one -> TextTable.percent(
                        one.modeAgreement(Kind.FITTED).orElseThrow().accuracy()));
        for (Kind kind : List.of(Kind.FITTED, Kind.PREDICTION, Kind.SIMULATION_MODES_GIVEN)) {
            row.accept(
                    "BFR, " + kind.label(),
                    one -> TextTable.fixed(one.scores(kind).map(Scores::bfr).orElse(Double.NaN)));
        }
        return table;
    }
}
