package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.SwitchId;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.inference.Inference;
import org.switchid.inference.SwitchingFilter;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.StateEkf;
import org.switchid.inference.internal.decoding.WindowDecoder;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.training.TrainingSettings;

/** The streaming filter against one call of a DL4J graph, and the window decoder against plain enumeration. */
final class InferenceSpeed implements Experiment {
    private static final int ROWS = 2000;

    @Override
    public void run(Optional<Path> data, PrintStream out) {
        Recording recording = PaperPlants.twoMode().record(ROWS, 1);
        SwitchingModel model = SwitchId.fit(
                        TrainingSettings.published().iterations(2).build(), recording)
                .model();
        Series series = Series.of(recording.withoutModes(), model.scaling());
        Table table = new Table("The paper's model, one row", "switchid, µs", "Rival, µs", "Times faster");
        addRow(
                table,
                "The streaming filter against one `graph.output`",
                Stopwatch.medians(30, 15, filter(model, recording), graph(model)));
        for (int window : new int[] {3, 6}) {
            WindowDecoder decoder = new WindowDecoder(Dynamics.of(model), window);
            Runnable plain = () -> enumerate(Dynamics.of(model), series, window);
            if (!Arrays.equals(decoder.decode(series), enumerate(Dynamics.of(model), series, window))) {
                throw new AssertionError("the decoder and the enumeration disagree at W = " + window);
            }
            addRow(
                    table,
                    "Window decoding, W = " + window + ", against enumeration; the same modes",
                    Stopwatch.medians(3, 5, () -> decoder.decode(series), plain));
        }
        table.print(out);
    }

    private static void addRow(Table table, String name, double[] seconds) {
        table.row(
                name,
                Table.number(1e6 * seconds[0] / ROWS, 2),
                Table.number(1e6 * seconds[1] / ROWS, 1),
                Table.number(seconds[1] / seconds[0], 1));
    }

    private static Runnable filter(SwitchingModel model, Recording recording) {
        SwitchingFilter filter = Inference.of(model).filter();
        double[][] inputs = IntStream.range(0, ROWS).mapToObj(recording::inputs).toArray(double[][]::new);
        double[][] outputs =
                IntStream.range(0, ROWS).mapToObj(recording::outputs).toArray(double[][]::new);
        return () -> {
            for (int t = 0; t < ROWS; t++) {
                filter.update(inputs[t], outputs[t]);
            }
        };
    }

    private static Runnable graph(SwitchingModel model) {
        ComputationGraph graph = model.modes().get(0).stateNetwork().toGraph();
        INDArray input = Nd4j.createFromArray(new double[][] {{0.1, 0.2, 0.3, 0.4}});
        return () -> {
            for (int t = 0; t < ROWS; t++) {
                graph.output(input);
            }
        };
    }

    /** Scores every sequence of every window from its first row, with the same filter steps as the decoder. */
    private static int[] enumerate(Dynamics dynamics, Series series, int window) {
        StateEkf ekf = new StateEkf(dynamics);
        Gaussian decided = new Gaussian(dynamics.states);
        Gaussian prior = new Gaussian(dynamics.states);
        Gaussian posterior = new Gaussian(dynamics.states);
        decided.set(dynamics.initial);
        int[] path = new int[series.rows()];
        for (int t = 0; t < path.length; t++) {
            int length = Math.min(window, path.length - t);
            double best = Double.NEGATIVE_INFINITY;
            for (int sequence = 0; sequence < Math.pow(dynamics.modes, length); sequence++) {
                prior.set(decided);
                double score = 0;
                int from = t == 0 ? dynamics.switcher.start() : path[t - 1];
                for (int row = t, rest = sequence; row < t + length; row++, rest /= dynamics.modes) {
                    int mode = rest % dynamics.modes;
                    if (row > t) {
                        ekf.advance(from, posterior, series.inputs[row - 1], prior);
                    }
                    score += dynamics.switcher
                                    .logProbabilities(from, prior.mean, series.inputs[row], Recording.UNKNOWN_MODE)[
                                    mode]
                            + ekf.observe(mode, prior, series.inputs[row], series.outputs[row], posterior);
                    from = mode;
                }
                if (score > best) {
                    best = score;
                    path[t] = sequence % dynamics.modes;
                }
            }
            ekf.observe(path[t], decided, series.inputs[t], series.outputs[t], posterior);
            ekf.advance(path[t], posterior, series.inputs[t], decided);
        }
        return path;
    }
}
