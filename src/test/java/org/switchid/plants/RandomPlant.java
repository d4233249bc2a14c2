package org.switchid.plants;

import static org.switchid.plants.Blueprint.vector;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Vectors;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;

/** One draw from a {@link PlantFamily}: a plant with known modes, logged through its sensors in arbitrary units. Immutable. */
public final class RandomPlant {
    private final Blueprint blueprint;
    private final List<Sensor> sensors;
    private final Columns columns;
    private final Scaling units;

    /** Keeps the runs of different plants independent under the same seed. */
    private final long stream;

    /** The plant behind ideal sensors. */
    RandomPlant(Blueprint blueprint, Dice dice) {
        this(
                blueprint,
                IntStream.range(0, blueprint.outputs()).mapToObj(Sensor::ideal).toList(),
                dice);
    }

    RandomPlant(Blueprint blueprint, List<Sensor> sensors, Dice dice) {
        this.blueprint = blueprint;
        this.sensors = List.copyOf(sensors);
        columns = Columns.numbered(blueprint.inputs().size(), sensors.size());
        units = new Scaling(
                drawUnits(blueprint.inputs().size(), blueprint.trueZero(), dice),
                drawUnits(sensors.size(), blueprint.trueZero(), dice));
        stream = dice.seed();
    }

    private static List<Scale> drawUnits(int columns, boolean trueZero, Dice dice) {
        return Stream.generate(() -> {
                    double unit = dice.logUniform(1e-3, 1e3);
                    return new Scale(trueZero || dice.chance(0.25) ? 0 : unit * dice.logUniform(1, 1000), unit);
                })
                .limit(columns)
                .toList();
    }

    /** The true number of modes. */
    public int modes() {
        return blueprint.modes().size();
    }

    /** A new run, with its true modes. Take them off with {@link Recording#withoutModes} before a blind fit. */
    public Recording record(int rows, long seed) {
        Dice dice = new Dice(seed, stream);
        Recording run = blueprint.run(rows, dice);
        double[][] inputs = IntStream.range(0, columns.inputs().size())
                .mapToObj(i -> inUnits(run.inputColumn(i), units.inputs().get(i)))
                .toArray(double[][]::new);
        double[][] outputs = new double[sensors.size()][];
        for (int o = 0; o < outputs.length; o++) {
            Sensor sensor = sensors.get(o);
            outputs[o] = inUnits(
                    sensor.reading().apply(run.outputColumn(sensor.source()), dice),
                    units.outputs().get(o));
        }
        return Recording.ofColumns(columns, inputs, outputs).withModes(run.modes());
    }

    private static double[] inUnits(double[] values, Scale unit) {
        return vector(values.length, t -> unit.undo(values[t]));
    }

    /**
     * The true plant as a model, with the nearest Markov chain or gate for its switching and the nearest Gaussian noise for
     * its sensors. A fit that learns what those leave out may score a little better.
     */
    public SwitchingModel truth() {
        double[] startVariance = blueprint.startVariance();
        return SwitchingModel.builder(columns)
                .scaling(units)
                .modes(blueprint.modes().stream().map(this::asLogged).toList())
                .transitions(blueprint.schedule().nearest())
                .initialState(new InitialState(new double[startVariance.length], Vectors.diagonal(startVariance)))
                .outlierThreshold(sensors.stream().anyMatch(Sensor::spiky) ? 4 : 0)
                .build();
    }

    private Mode asLogged(Blueprint.Equations mode) {
        ModeMap readings = ModeMap.of((x, u) -> {
            double[] outputs = mode.output().apply(x, u);
            return vector(sensors.size(), o -> outputs[sensors.get(o).source()]);
        });
        double[] noise = vector(sensors.size(), o -> {
            Sensor sensor = sensors.get(o);
            double unit = units.outputs().get(o).spread();
            return unit * unit * (mode.measurementNoise()[sensor.source()] + sensor.addedVariance());
        });
        return Mode.of(ModeMap.of(mode.next()), readings).withNoise(mode.processNoise(), noise);
    }

    /** What sets this draw apart, in one line. */
    @Override
    public String toString() {
        return modes() + " modes, " + columns.inputs() + " -> " + columns.outputs() + ": " + blueprint.description()
                + IntStream.range(0, sensors.size())
                        .filter(o -> !sensors.get(o).description().isEmpty())
                        .mapToObj(o -> ", " + columns.outputs().get(o) + " "
                                + sensors.get(o).description())
                        .collect(Collectors.joining());
    }
}
