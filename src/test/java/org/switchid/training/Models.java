package org.switchid.training;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;

/** Models and recordings as the training tests need them. */
public final class Models {
    private Models() {}

    /** Mode by mode, f before g. */
    public static double[] weights(SwitchingModel model) {
        return model.modes().stream()
                .flatMap(mode -> Stream.of(mode.stateNetwork(), mode.outputNetwork()))
                .flatMapToDouble(network -> Arrays.stream(network.weights()))
                .toArray();
    }

    /** Every number that training sets. */
    public static double[] numbers(SwitchingModel model) {
        return Stream.of(
                        Stream.of(
                                weights(model),
                                model.transitions().initial(),
                                model.initialState().mean()),
                        model.modes().stream().map(Mode::processNoise),
                        model.modes().stream().map(Mode::measurementNoise),
                        Arrays.stream(model.transitions().matrix()),
                        Arrays.stream(model.initialState().covariance()))
                .flatMap(arrays -> arrays)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The same recording with each output value left out with this probability. */
    public static Recording withGaps(Recording recording, double share) {
        Random random = new Random(7);
        double[][] inputs = new double[recording.rows()][];
        double[][] outputs = new double[recording.rows()][];
        for (int t = 0; t < recording.rows(); t++) {
            inputs[t] = recording.inputs(t);
            outputs[t] = Arrays.stream(recording.outputs(t))
                    .map(y -> random.nextDouble() < share ? Double.NaN : y)
                    .toArray();
        }
        return Recording.of(recording.columns(), inputs, outputs).withModes(recording.modes());
    }
    /** x' = pole x + u, and y = x + noise. */
    public static Recording firstOrder(double pole, int rows, long seed) {
        Random random = new Random(seed);
        double[] inputs = random.doubles(rows, -1, 1).toArray();
        double[] outputs = new double[rows];
        double state = 0;
        for (int t = 0; t < rows; t++) {
            outputs[t] = state + 0.02 * random.nextGaussian();
            state = pole * state + inputs[t];
        }
        return Recording.ofColumns(Columns.numbered(1, 1), new double[][] {inputs}, new double[][] {outputs});
    }

    /** The same recording with this added to the first output in these rows. */
    public static Recording shifted(Recording recording, double size, int... rows) {
        double[][] outputs = IntStream.range(0, recording.rows())
                .mapToObj(recording::outputs)
                .toArray(double[][]::new);
        Arrays.stream(rows).forEach(row -> outputs[row][0] += size);
        return Recording.of(
                        recording.columns(),
                        IntStream.range(0, recording.rows())
                                .mapToObj(recording::inputs)
                                .toArray(double[][]::new),
                        outputs)
                .withModes(recording.modes());
    }
}
