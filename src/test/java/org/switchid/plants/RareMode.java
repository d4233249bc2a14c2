package org.switchid.plants;

import java.util.List;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;

/** Lags with two common modes, and a third that has 0.5% of the rows. */
public enum RareMode {
    /** The third has another level. */
    LEVEL(0.5, 2.5, 0.01),
    /** The third has a smaller gain, and so stays within the others' range. */
    GAIN(0.15, 0, 0.01),
    /** The third is the first with more noise. */
    NOISE(0.5, 0, 0.25);

    private static final double SHARE = 0.005;

    private final double gain;
    private final double level;
    private final double variance;

    RareMode(double gain, double level, double variance) {
        this.gain = gain;
        this.level = level;
        this.variance = variance;
    }

    private static Mode mode(double pole, double gain, double level, double variance) {
        return Mode.of(ModeMap.of((x, u) -> new double[] {pole * x[0] + gain * u[0]}), ModeMap.of((x, u) ->
                        new double[] {x[0] + level}))
                .withNoise(new double[] {1e-3}, new double[] {variance});
    }

    /** The plant whose third mode lasts so many rows on average. */
    public Plant plant(int stay) {
        double enter = SHARE / stay;
        double leave = 0.5 / stay;
        return new Plant(
                SwitchingModel.builder(new Columns(List.of("u"), List.of("y")))
                        .modes(List.of(
                                mode(0.8, 0.5, 0, 0.01), mode(0.4, 1.2, 0.5, 0.01), mode(0.8, gain, level, variance)))
                        .transitions(Transitions.markov(new double[][] {
                            {0.995 - enter, 0.005, enter}, {0.005, 0.995 - enter, enter}, {leave, leave, 1 - 2 * leave}
                        }))
                        .initialState(InitialState.exactly(0))
                        .build(),
                (last, random) -> new double[] {2 * random.nextDouble() - 1});
    }

    /** The F1 of the third mode's rows, from 0 to 1, under the renumbering that suits all rows best. */
    public static double found(Recording truth, int[] decoded) {
        int rare = ModeAgreement.of(truth.modes(), decoded).toEstimatedNumbering(new int[] {2})[0];
        int[] modes = truth.modes();
        double both = 0;
        double either = 0;
        for (int t = 0; t < modes.length; t++) {
            both += modes[t] == 2 && decoded[t] == rare ? 2 : 0;
            either += (modes[t] == 2 ? 1 : 0) + (decoded[t] == rare ? 1 : 0);
        }
        return both / either;
    }
}
