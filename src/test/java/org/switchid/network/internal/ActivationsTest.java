package org.switchid.network.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ActivationsTest {
    @Test
    void tanhEqualsStrictMath() {
        assertSame(
                z -> {
                    double[] values = {0, z};
                    Activations.tanh(values, 1, 1);
                    return values[1];
                },
                StrictMath::tanh);
    }

    @Test
    void arctanEqualsStrictMath() {
        assertSame(Activations::arctan, StrictMath::atan);
    }

    private static void assertSame(DoubleUnaryOperator fast, DoubleUnaryOperator strict) {
        double worst = Stream.of(
                        new Random(1).doubles(50_000, 0, 20),
                        new Random(2).doubles(10_000, -700, 700).map(Math::exp),
                        IntStream.rangeClosed(0, 512).mapToDouble(k -> k / 256.0),
                        DoubleStream.of(Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY))
                .flatMapToDouble(points -> points)
                .flatMap(z -> DoubleStream.of(z, -z))
                .map(z -> Math.abs(fast.applyAsDouble(z) - strict.applyAsDouble(z)))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(1e-15);
        assertThat(fast.applyAsDouble(Double.NaN)).isNaN();
    }
}
