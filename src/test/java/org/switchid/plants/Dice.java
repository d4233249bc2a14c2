package org.switchid.plants;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;

/** The random choices that make a plant or a run. The same seeds give the same choices on every JVM. */
final class Dice {
    private final Random random;

    /** One of the independent streams that a seed has. */
    Dice(long seed, long stream) {
        // Random's algorithm is fixed by its specification, but its first draws from nearby seeds are alike.
        random = new Random(new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).nextLong());
    }

    long seed() {
        return random.nextLong();
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Both ends are included. */
    int integer(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    double uniform(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    double logUniform(double least, double most) {
        return least * StrictMath.pow(most / least, random.nextDouble());
    }

    double gaussian() {
        return random.nextGaussian();
    }

    double sign() {
        return chance(0.5) ? 1 : -1;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    double[] noisy(double[] means, double[] variances) {
        double[] values = means.clone();
        for (int i = 0; i < values.length; i++) {
            values[i] += Math.sqrt(variances[i]) * gaussian();
        }
        return values;
    }

    /** Points {@code [point][dimension]}, each of which lies 1 to 1.4 times {@code gap} from its nearest neighbour. */
    double[][] points(int count, int dimensions, double gap) {
        List<double[]> points = new ArrayList<>();
        points.add(new double[dimensions]);
        while (points.size() < count) {
            double[] direction = several(dimensions, this::gaussian);
            double stretch = gap * uniform(1, 1.4) / MathArrays.safeNorm(direction);
            double[] next = MathArrays.ebeAdd(oneOf(points), MathArrays.scale(stretch, direction));
            if (points.stream().allMatch(point -> MathArrays.distance(point, next) >= gap)) {
                points.add(next);
            }
        }
        Collections.shuffle(points, random);
        return points.toArray(double[][]::new);
    }

    /** Rising values from {@code first}, each of which is {@code least} to {@code most} times the one before. */
    double[] ladder(int count, double first, double least, double most) {
        return DoubleStream.iterate(first, value -> value * uniform(least, most))
                .limit(count)
                .toArray();
    }

    static double[] several(int count, DoubleSupplier draw) {
        return DoubleStream.generate(draw).limit(count).toArray();
    }
}
