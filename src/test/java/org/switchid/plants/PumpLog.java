package org.switchid.plants;

import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A simulated pump, logged every 10 s. A bypass that nobody logs opens now and then, and takes a fifth of the flow. */
public final class PumpLog {
    /** The rows of today's log in which the pressure sensor reads too low. */
    public static final int FAULT_FROM = 350;

    public static final int FAULT_TO = 450;

    private PumpLog() {}

    /** The text of the files in {@code datasets/}, by name. */
    public static Map<String, String> files() {
        return new TreeMap<>(Map.of(
                "pump_log.csv", text(LocalDateTime.of(2026, 3, 2, 6, 0), 1500, 0, 1),
                "pump_today.csv", text(LocalDateTime.of(2026, 3, 9, 6, 0), 600, -0.2, 2)));
    }

    private static String text(LocalDateTime start, int rows, double fault, long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("time,speed_rpm,flow_m3h,pressure_bar\n");
        boolean bypass = false;
        double speed = 1400;
        double flow = 42;
        double pressure = 3.5;
        for (int t = 0; t < rows; t++) {
            bypass ^= random.nextDouble() < (bypass ? 0.02 : 0.01);
            speed = random.nextDouble() < 0.05 ? 1200 + 10 * random.nextInt(41) : speed;
            text.append(String.format(
                    Locale.ROOT,
                    "%tF %<tT,%.0f,%.2f,%.3f\n",
                    start.plusSeconds(10L * t),
                    speed,
                    flow + 0.2 * random.nextGaussian(),
                    pressure + 0.02 * random.nextGaussian() + (t >= FAULT_FROM && t < FAULT_TO ? fault : 0)));
            flow += 0.4 * ((bypass ? 0.024 : 0.03) * speed - flow);
            pressure += 0.4 * (0.0025 * speed - pressure);
        }
        return text.toString();
    }
}
