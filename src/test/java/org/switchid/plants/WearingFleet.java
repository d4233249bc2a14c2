package org.switchid.plants;

import java.util.Random;
import org.switchid.data.Columns;
import org.switchid.data.Recording;

/**
 * Machines of one kind that run until they wear out. Each sensor has an offset of its own on each machine, and most of them move
 * with the wear, which grows exponentially and ends at one to four times their noise.
 */
public final class WearingFleet {

    private final long stream;
    private final double[] signs;
    private final double memory;
    private final double spread;

    /** The fleet of this seed. */
    public WearingFleet(long seed) {
        Random random = new Random(31 * seed + 7);
        stream = random.nextLong();
        signs = random.doubles(4 + random.nextInt(8))
                .map(draw -> draw < 0.25 ? 0 : (random.nextBoolean() ? 1 : -1) * (1 + 3 * random.nextDouble()))
                .toArray();
        signs[0] = 4;
        memory = 0.6 * random.nextDouble();
        spread = 0.3 + 1.7 * random.nextDouble();
    }

    /** One machine's whole life, of 150 to 350 rows. */
    public Recording life(int machine) {
        Random random = new Random(stream + 1_000_003L * machine);
        int rows = 150 + random.nextInt(200);
        double[][] outputs = new double[signs.length][rows];
        for (int o = 0; o < signs.length; o++) {
            double offset = 100 * o + spread * random.nextGaussian();
            double noise = random.nextGaussian();
            for (int t = 0; t < rows; t++) {
                noise = memory * noise + Math.sqrt(1 - memory * memory) * random.nextGaussian();
                outputs[o][t] = offset + noise + signs[o] * Math.exp(5.0 * (t + 1 - rows) / rows);
            }
        }
        return Recording.ofColumns(Columns.numbered(0, signs.length), new double[0][], outputs);
    }

    /** The first 40% of a life. */
    public static Recording youth(Recording life) {
        return life.slice(0, 2 * life.rows() / 5);
    }
}
