package org.switchid.training;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.switchid.data.Recording;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;

/** Models and recordings as the training tests need them. */
final class Models {
    private Models() {}

    /** Mode by mode, f before g. */
    static double[] weights(SwitchingModel model) {
        return model.modes().stream()
                .flatMap(mode -> Stream.of(mode.stateNetwork(), mode.outputNetwork()))
                .flatMapToDouble(network -> Arrays.stream(network.weights()))
                .toArray();
    }

    /** Every number that training sets. */
    static double[] numbers(SwitchingModel model) {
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
    static Recording withGaps(Recording recording, double share) {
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
}
