package org.switchid.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;

class ResidualsTest {
    private static final Recording DATA = ExamplePlants.linear().record(2000, 1);

    private static Residuals of(SwitchingModel model) {
        return Residuals.of(List.of(Inference.of(model).predict(DATA)), List.of(DATA), 0);
    }

    @Test
    void theTruePlantLeavesNoise() {
        Residuals residuals = of(ExamplePlants.linear().truth());
        assertThat(residuals.verdict()).contains("look like noise", "no marked trace");
        assertThat(Arrays.stream(residuals.autocorrelation())
                        .filter(value -> Math.abs(value) > residuals.band())
                        .count())
                .isLessThan(4);
    }

    @Test
    void aModelThatSaysZeroLeavesTheOutputsOwnCorrelations() {
        ModeMap zero = ModeMap.of((x, u) -> new double[1]);
        Residuals residuals = of(SwitchingModel.builder(DATA.columns())
                .modes(List.of(Mode.of(zero, zero).withNoise(new double[1], new double[] {1})))
                .build());
        double[] later = DATA.slice(1, 2000).outputColumn(0);
        assertThat(residuals.autocorrelation()[0])
                .isCloseTo(
                        new PearsonsCorrelation()
                                .correlation(later, DATA.slice(0, 1999).outputColumn(0)),
                        within(0.005));
        assertThat(residuals.crossCorrelation(0)[1])
                .isCloseTo(
                        new PearsonsCorrelation()
                                .correlation(later, DATA.slice(0, 1999).inputColumn(0)),
                        within(0.005));
        assertThat(residuals.verdict()).contains("dynamics are missing", "depend on 'u'");
    }
}
