package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.switchid.SwitchId;
import org.switchid.data.Recording;
import org.switchid.evaluation.ModeAgreement;
import org.switchid.inference.Decoder;
import org.switchid.inference.Inference;
import org.switchid.plants.OperatedPlants;

class ForbiddenSwitchesTest {
    private static final Recording CYCLE = OperatedPlants.timer(1, 1, 3, 800);

    private static TrainingSettings.Builder allowing(int[]... switches) {
        return TrainingSettings.builder()
                .hidden()
                .states(1)
                .modesBy(ModesBy.LEVEL)
                .durations(false)
                .transitions(switches);
    }

    @Test
    void theListNumbersTheModesAndNoOtherSwitchHappensEvenInDataThatMakeIt() {
        Fit fit = SwitchId.fit(
                allowing(new int[] {0, 2}, new int[] {2, 1}, new int[] {1, 0}).build(), CYCLE.withoutModes());
        double[][] matrix = fit.model().transitions().matrix();
        assertThat(List.of(matrix[0][1], matrix[1][2], matrix[2][0])).containsOnly(0.0);
        assertThat(fit.warnings()).isEmpty();
        Inference inference = Inference.of(fit.model());
        assertThat(ModeAgreement.of(CYCLE.modes(), inference.segment(CYCLE).modes())
                        .accuracy())
                .isEqualTo(1);

        double[] backwards = CYCLE.outputColumn(0);
        ArrayUtils.reverse(backwards);
        for (Decoder decoder : Decoder.values()) {
            int[] path = inference
                    .segment(Recording.ofColumns(CYCLE.columns(), new double[0][], new double[][] {backwards}), decoder)
                    .modes();
            assertThat(IntStream.range(1, path.length)).allMatch(t -> matrix[path[t - 1]][path[t]] > 0);
        }
    }

    @Test
    void aListThatTheDataContradictGetsAWarning() {
        assertThat(SwitchId.fit(
                                allowing(new int[] {0, 1}, new int[] {1, 0}, new int[] {1, 2}, new int[] {2, 1})
                                        .build(),
                                CYCLE.withoutModes())
                        .warnings())
                .anyMatch(warning -> warning.contains("forbids"));
    }

    @Test
    void aListThatSuitsNeitherTheModesNorTheLabelsIsRefused() {
        assertThatThrownBy(() ->
                        SwitchId.fit(allowing(new int[] {0, 1}).modes(3).build(), CYCLE.withoutModes()))
                .hasMessageContaining("but modes is 3");
        assertThatThrownBy(() -> SwitchId.fit(
                        allowing(new int[] {0, 1}, new int[] {1, 2}).build(), CYCLE))
                .hasMessageContaining("from mode 2 to mode 0 in row");
    }
}
