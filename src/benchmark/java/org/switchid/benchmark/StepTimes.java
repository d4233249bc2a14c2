package org.switchid.benchmark;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.switchid.SwitchId;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.SwitchingFilter;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.training.EkfOptimizer;
import org.switchid.training.TrainingSettings;

/**
 * Prints the microseconds of an EKF step and of a row of the streaming filter, and the bytes that such a row allocates. It
 * uses only what release 0.1.0 has, and so runs on either jar.
 */
public final class StepTimes {
    private static final int ROWS = 20_000;

    private StepTimes() {}

    /** Takes a saved model of the two-mode plant. */
    public static void main(String[] arguments) {
        SwitchingModel model = SwitchId.load(Path.of(arguments[0]));
        Recording recording = PaperPlants.twoMode().record(ROWS, 1);
        EkfOptimizer optimizer =
                new EkfOptimizer(model, TrainingSettings.builder().build().ekf());
        SwitchingFilter filter = SwitchId.infer(model).filter();
        double[][] inputs = IntStream.range(0, ROWS).mapToObj(recording::inputs).toArray(double[][]::new);
        double[][] outputs =
                IntStream.range(0, ROWS).mapToObj(recording::outputs).toArray(double[][]::new);
        Runnable stream = () -> {
            for (int t = 0; t < ROWS; t++) {
                filter.update(inputs[t], outputs[t]);
            }
        };
        double[] seconds = Stopwatch.medians(10, 21, () -> optimizer.epoch(Dataset.of(recording)), stream);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        stream.run();
        long bytes = (threads.getCurrentThreadAllocatedBytes() - before) / ROWS;
        System.out.println(1e6 * seconds[0] / ROWS + " " + 1e6 * seconds[1] / ROWS + " " + bytes);
    }
}
