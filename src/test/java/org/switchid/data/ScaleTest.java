package org.switchid.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScaleTest {
    private static Scale standardising(double... values) {
        return Scaling.standardising(Dataset.of(
                        Recording.ofColumns(Columns.numbered(0, 1), new double[0][], new double[][] {values})))
                .outputs()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void itIsTheMeanAndStandardDeviationOfTheMeasuredValuesInAnyUnit(double unit) {
        Scale scale = standardising(DoubleStream.of(2, 4, 4, Double.NaN, 4, 5, 5, 7, 9)
                .map(value -> value * unit)
                .toArray());
        assertThat(scale.centre() / unit).isCloseTo(5, within(1e-12));
        assertThat(scale.spread() / unit).isCloseTo(2, within(1e-12));
    }

    @Test
    void aWildValueIsLeftOut() {
        assertThat(standardising(IntStream.rangeClosed(0, 100)
                        .mapToDouble(t -> t == 100 ? 1e9 : t % 2)
                        .toArray()))
                .isEqualTo(new Scale(0.5, 0.5));
    }

    @Test
    void aConstantIsScaledByItsSize() {
        assertThat(standardising(-3, -3)).isEqualTo(new Scale(-3, 3));
        assertThat(standardising(0, 0)).isEqualTo(Scale.IDENTITY);
    }

    @Test
    void anOutputThatWasNeverMeasuredIsRefused() {
        assertThatThrownBy(() -> standardising(Double.NaN, Double.NaN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'y0' has no measured value");
    }

    @ParameterizedTest
    @CsvSource({
        "NaN, 1, centre",
        "Infinity, 1, centre",
        "0, 0, spread",
        "0, -1, spread",
        "0, NaN, spread",
        "0, Infinity, spread"
    })
    void aScaleThatCannotBeUndoneIsRefused(double centre, double spread, String cause) {
        assertThatThrownBy(() -> new Scale(centre, spread))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
