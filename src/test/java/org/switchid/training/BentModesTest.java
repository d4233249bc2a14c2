package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Inference;

class BentModesTest {
    /** Both modes have the same mean, spread and straight line. */
    @Test
    void modesThatDifferOnlyInHowTheyBendAreFound() {
        Random random = new Random(3);
        int[] modes = IntStream.range(0, 600).map(t -> t / 30 % 2).toArray();
        double[][] inputs = new double[modes.length][1];
        double[][] outputs = new double[modes.length][1];
        for (int t = 1; t < modes.length; t++) {
            inputs[t][0] = 2 * random.nextDouble() - 1;
            outputs[t][0] = (2 * modes[t] - 1) * Math.cos(2 * Math.PI * inputs[t - 1][0]) + 0.1 * random.nextGaussian();
        }
        Recording data = Recording.of(inputs, outputs);
        Fit fit = new EmTrainer(
                        TrainingSettings.builder().restarts(1).iterations(4).build())
                .fit(data);
        assertThat(ModeAgreement.of(Inference.of(fit.model()).segment(data).modes(), modes)
                        .accuracy())
                .isGreaterThan(0.93);
    }
}
