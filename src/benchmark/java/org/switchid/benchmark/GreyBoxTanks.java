package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.data.Recording;
import org.switchid.evaluation.Scores;
import org.switchid.examples.CascadedTanks;
import org.switchid.inference.Inference;
import org.switchid.io.RecordingReader;

/** The grey box of the examples on the measured cascaded tanks, over five seeds. */
final class GreyBoxTanks implements Experiment {
    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Path folder = Experiment.folder(data, "cascaded_tanks");
        RecordingReader reader = RecordingReader.inputs("u").outputs("y");
        Recording test = reader.read(folder.resolve("test.csv"));
        double[] errors = LongStream.rangeClosed(1, 5)
                .mapToObj(seed -> CascadedTanks.fit(reader.read(folder.resolve("train.csv")), seed)
                        .model())
                .mapToDouble(model -> Scores.of(Inference.of(model).simulate(test, 50), test)
                        .outputs()
                        .get(0)
                        .rmse())
                .toArray();
        new Table("Free-run RMSE, V", "Median", "Worst")
                .row(
                        "Grey-box tanks",
                        Table.number(StatUtils.percentile(errors, 50), 3),
                        Table.number(StatUtils.max(errors), 3))
                .print(out);
    }
}
