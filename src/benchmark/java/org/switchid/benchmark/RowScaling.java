package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.switchid.SwitchId;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;
import org.switchid.plants.PaperPlants;
import org.switchid.plants.RareMode;
import org.switchid.training.EmTrainer;
import org.switchid.training.TrainingSettings;

/** Time and memory of a default fit and of a segmentation, as the rows grow tenfold, and whether a rare mode is found. */
final class RowScaling implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Table table = new Table(
                "Rows",
                "Fit, s",
                "Segment, s",
                "Times the row before: fit, segment",
                "Live heap in the fit, MB",
                "Modes right, %");
        SwitchId.fit(
                TrainingSettings.builder().build(),
                PaperPlants.twoMode().record(1000, 1).withoutModes());
        double[] before = null;
        for (int rows = 10_000; rows <= 1_000_000; rows *= 10) {
            double[] now = measure(rows);
            table.row(
                    String.format(Locale.ROOT, "%,d", rows),
                    Table.number(now[0], 1),
                    Table.number(now[1], 2),
                    before == null
                            ? ""
                            : Table.number(now[0] / before[0], 1) + ", " + Table.number(now[1] / before[1], 1),
                    Table.number(now[2], 0),
                    Table.number(now[3], 2));
            before = now;
        }
        table.print(out);
        Table rare = new Table("A third mode in 0.5% of a million rows, whose stays last 200", "F1 of its rows");
        for (RareMode kind : RareMode.values()) {
            Recording recording = kind.plant(200).record(1_000_000, 1);
            Inference inference = Inference.of(
                    SwitchId.fit(TrainingSettings.builder().modes(3).build(), recording.withoutModes())
                            .model());
            rare.row(
                    "Its " + kind.name().toLowerCase(Locale.ROOT) + " differs",
                    Table.number(
                            RareMode.found(
                                    recording, inference.segment(recording).modes()),
                            3));
        }
        rare.print(out);
    }

    private static double[] measure(int rows) {
        double idle = Stopwatch.liveMegabytes();
        Recording labelled = PaperPlants.twoMode().record(rows, 1);
        Recording blind = labelled.withoutModes();
        DoubleSummaryStatistics heap = new DoubleSummaryStatistics();
        AtomicInteger tenth = new AtomicInteger(-1);
        AtomicReference<Inference> inference = new AtomicReference<>();
        double fit = Stopwatch.seconds(() -> inference.set(Inference.of(new EmTrainer(
                        TrainingSettings.builder().build())
                .withListener((start, iteration, done) -> {
                    // A sample collects the garbage, so there is one for each tenth of the fit.
                    int now = (int) (10 * done);
                    if (tenth.getAndAccumulate(now, Math::max) < now) {
                        heap.accept(Stopwatch.liveMegabytes() - idle);
                    }
                })
                .fit(blind)
                .model())));
        double segment = Stopwatch.medians(1, 3, () -> inference.get().segment(blind))[0];
        return new double[] {
            fit,
            segment,
            heap.getMax(),
            100
                    * ModeAgreement.of(
                                    labelled.modes(),
                                    inference.get().segment(blind).modes())
                            .accuracy()
        };
    }
}
