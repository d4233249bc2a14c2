package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.training.EkfOptimizer;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.parameters.ParameterizedModel;

/** A whole EKF step against the dense arithmetic alone of a textbook one, on OpenBLAS: one dsyr and 1 + n_x dsymv. */
final class StepAgainstBlas implements Experiment {
    private static final int STATES = 3;

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Recording recording = PaperPlants.twoMode().record(1000, 1).withModes(new int[1000]);
        Table table = new Table("Weights", "One EKF step, µs", "dsyr and 4 dsymv, µs", "Ratio");
        for (int hidden : new int[] {6, 20, 70}) {
            TrainingSettings settings = TrainingSettings.builder()
                    .modes(1)
                    .states(STATES)
                    .hidden(hidden)
                    .build();
            SwitchingModel model =
                    EkfOptimizer.untrained(settings, Dataset.of(recording)).model();
            Series series = Series.of(recording, model.scaling());
            ParameterizedModel parameters = new ParameterizedModel(model, Sharing.NONE);
            WeightEkf ekf = parameters.ekf(settings.ekf());
            int rounds = 1400 / hidden;
            double[] seconds = Stopwatch.medians(
                    rounds, rounds, () -> ekf.run(series, () -> {}), blas(parameters.weights.length, series.rows()));
            table.row(
                    String.valueOf(parameters.weights.length),
                    Table.number(1e6 * seconds[0] / series.rows(), 1),
                    Table.number(1e6 * seconds[1] / series.rows(), 1),
                    Table.number(seconds[0] / seconds[1], 2));
        }
        table.print(out);
    }

    private static Runnable blas(int size, int steps) {
        Loader.load(openblas.class);
        DoublePointer matrix =
                new DoublePointer(new Random(1).doubles((long) size * size).toArray());
        DoublePointer vector = new DoublePointer(new Random(2).doubles(size).toArray());
        DoublePointer result = new DoublePointer(new double[size]);
        return () -> {
            for (int step = 0; step < steps; step++) {
                for (int product = 0; product <= STATES; product++) {
                    openblas.cblas_dsymv(
                            openblas.CblasColMajor,
                            openblas.CblasLower,
                            size,
                            1,
                            matrix,
                            size,
                            vector,
                            1,
                            0,
                            result,
                            1);
                }
                openblas.cblas_dsyr(openblas.CblasColMajor, openblas.CblasLower, size, -1e-9, vector, 1, matrix, size);
            }
        };
    }
}
