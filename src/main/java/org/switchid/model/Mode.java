package org.switchid.model;

import java.util.Arrays;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;
import org.switchid.network.Network;

/** One mode: x(t+1) = f(x(t), u(t)) + process noise, and y(t) = g(x(t), u(t)) + measurement noise. */
public final class Mode {
    private final ModeMap stateMap;
    private final ModeMap outputMap;
    private final double[] processNoise;
    private final double[] measurementNoise;

    private Mode(ModeMap stateMap, ModeMap outputMap, double[] processNoise, double[] measurementNoise) {
        this.stateMap = stateMap;
        this.outputMap = outputMap;
        this.processNoise = processNoise.clone();
        this.measurementNoise = measurementNoise.clone();
    }

    /** A mode with the maps f and g. Give it its noise with {@link #withNoise}. */
    public static Mode of(ModeMap stateMap, ModeMap outputMap) {
        return new Mode(stateMap, outputMap, new double[0], new double[0]);
    }

    /**
     * The same maps with this noise.
     *
     * @param process a variance for each state
     * @param measurement a variance for each output, in the user's units
     */
    public Mode withNoise(double[] process, double[] measurement) {
        Arrays.stream(process).forEach(variance -> Checks.notNegative("the process noise variance", variance));
        Arrays.stream(measurement).forEach(variance -> Checks.positive("the measurement noise variance", variance));
        return new Mode(stateMap, outputMap, process, measurement);
    }

    /** The map f to the next state. */
    public ModeMap stateMap() {
        return stateMap;
    }

    /** The map g to the output. */
    public ModeMap outputMap() {
        return outputMap;
    }

    /** The network f, if this mode was trained or built from networks. */
    public Network stateNetwork() {
        return stateMap.network();
    }

    /** The network g, if this mode was trained or built from networks. */
    public Network outputNetwork() {
        return outputMap.network();
    }

    /** The process noise's variance for each state. */
    public double[] processNoise() {
        return processNoise.clone();
    }

    /** The measurement noise's variance for each output, in the user's units. */
    public double[] measurementNoise() {
        return measurementNoise.clone();
    }

    @Override
    public String toString() {
        return "Mode: state map " + stateMap + ", output map " + outputMap + ", process noise "
                + Phrases.numbers(processNoise) + ", measurement noise " + Phrases.numbers(measurementNoise);
    }
}
