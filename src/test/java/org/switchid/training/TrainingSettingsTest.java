package org.switchid.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchid.data.BadInputException;

class TrainingSettingsTest {
    static Stream<Arguments> badSettings() {
        return Stream.of(
                Arguments.of("modes", TrainingSettings.builder().modes(0)),
                Arguments.of("states", TrainingSettings.builder().states(0)),
                Arguments.of("hidden", TrainingSettings.builder().hidden(6, 0)),
                Arguments.of("window", TrainingSettings.builder().window(0)),
                Arguments.of("window", TrainingSettings.builder().modes(8).window(30)),
                Arguments.of("iterations", TrainingSettings.builder().iterations(0)),
                Arguments.of("epochs", TrainingSettings.builder().epochs(0)),
                Arguments.of("restarts", TrainingSettings.builder().restarts(0)),
                Arguments.of("threads", TrainingSettings.builder().threads(0)),
                Arguments.of("tolerance", TrainingSettings.builder().tolerance(Double.NaN)),
                Arguments.of("resetEvery", TrainingSettings.builder().resetEvery(-1)),
                Arguments.of("process noise", TrainingSettings.builder().processNoise(-1)),
                Arguments.of("measurement noise", TrainingSettings.builder().measurementNoise(0)),
                Arguments.of("weight variance", TrainingSettings.builder().weightVariance(0)),
                Arguments.of("weight noise", TrainingSettings.builder().weightNoise(Double.POSITIVE_INFINITY)),
                Arguments.of("l2", TrainingSettings.builder().l2(-1)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badSettings")
    void aBadSettingIsRefusedByName(String name, TrainingSettings.Builder settings) {
        assertThatThrownBy(settings::build)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(name);
    }

    @Test
    void settingsDoNotChangeWithTheirBuilder() {
        TrainingSettings.Builder builder = TrainingSettings.builder().modes(3);
        TrainingSettings settings = builder.build();
        builder.modes(4);
        settings.toBuilder().modes(5);
        assertThat(settings.modes()).isEqualTo(3);
    }
}
