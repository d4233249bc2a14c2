package org.switchid.evaluation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Scale;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.Description.Course;
import org.switchid.evaluation.Description.Level;
import org.switchid.evaluation.Description.Response;
import org.switchid.evaluation.internal.ModeStatistics.Measured;
import org.switchid.inference.Linearisation;
import org.switchid.model.SwitchingModel;

/** What one mode does, in the user's units and in rows. NaN stands for what the model does not tell. */
final class Behaviour {
    /** An input whose usual moves shift an output by less than this share of the noise has no timing worth stating. */
    private static final double FAINT = 0.5;

    /** An input with less than this share of its overall spread was as good as constant in the mode. */
    private static final double CONSTANT = 1e-3;

    /** A response that ends within this many rows shows under any input that moves. */
    private static final int QUICK = 3;

    final int mode;
    final Occupancy occupancy;
    final boolean measured;
    final List<Level> inputs = new ArrayList<>();
    final List<Level> outputs = new ArrayList<>();
    final List<Response> responses = new ArrayList<>();
    final double[] noise;

    /** Each output's change from row to row: its mean and its standard deviation. */
    final double[] drift;

    final double[] driftSpread;

    /** Where each output comes to rest under the mode's mean inputs, and the rows that it takes to get there. */
    final double[] rest;

    final double[] restTime;
    Optional<Linearisation> linearisation = Optional.empty();

    private final SwitchingModel model;

    Behaviour(SwitchingModel model, int mode) {
        this.model = model;
        this.mode = mode;
        int width = model.columns().outputs().size();
        occupancy = Occupancy.of(model, mode);
        Measured errors = ModeStatistics.read(model, ModeStatistics.ERRORS, mode, width);
        Measured changes = ModeStatistics.read(model, ModeStatistics.CHANGES, mode, width);
        noise = byOutput(o -> spread(o) * Math.hypot(errors.means[o], errors.spreads[o]));
        drift = byOutput(o -> spread(o) * changes.means[o]);
        driftSpread = byOutput(o -> spread(o) * changes.spreads[o]);
        rest = Vectors.filled(width, Double.NaN);
        restTime = Vectors.filled(width, Double.NaN);
        inputs.addAll(levels(
                ModeStatistics.INPUTS, model.columns().inputs(), model.scaling().inputs()));
        outputs.addAll(levels(
                ModeStatistics.OUTPUTS,
                model.columns().outputs(),
                model.scaling().outputs()));
        measured = outputs.stream().anyMatch(level -> Double.isFinite(level.mean()));
        try {
            examine(new OperatingPoint(model, mode));
        } catch (RuntimeException e) {
            // A user's function may refuse a point that it was never meant for. The rest of the description stands.
            responses.clear();
        }
    }

    private void examine(OperatingPoint point) {
        if (!Vectors.allFinite(noise)) {
            double[] expected = point.noise();
            Arrays.setAll(noise, o -> Double.isFinite(noise[o]) ? noise[o] : spread(o) * expected[o]);
        }
        findRest(point);
        double[] held = IntStream.range(0, inputs.size())
                .mapToDouble(i -> model.scaling().inputs().get(i).undo(point.inputs[i]))
                .toArray();
        if (!measured) {
            for (int i = 0; i < held.length; i++) {
                inputs.set(i, new Level(inputs.get(i).name(), held[i], Double.NaN));
            }
            for (int o = 0; o < rest.length; o++) {
                outputs.set(o, new Level(outputs.get(o).name(), rest[o], Double.NaN));
            }
        }
        for (InputStep step : InputStep.all(model)) {
            double[] push = step.through(point.stateSlopes, model);
            List<StepResponse> curves = point.responses(push, step.through(point.outputSlopes, model), horizon());
            for (int o = 0; o < curves.size(); o++) {
                responses.add(response(step, o, curves.get(o)));
            }
        }
        linearisation = Optional.of(Linearisation.at(model, mode, point.state, held))
                .filter(linear -> Stream.of(linear.a(), linear.b(), linear.c(), linear.d())
                        .flatMap(Arrays::stream)
                        .allMatch(Vectors::allFinite));
    }

    private void findRest(OperatingPoint point) {
        List<StepResponse> curves = point.responses(point.move, new double[rest.length], horizon());
        for (int o = 0; o < rest.length; o++) {
            StepResponse curve = curves.get(o);
            boolean still = curve.peak() < 1e-9 + 0.1 * noise[o] / spread(o);
            if (still || curve.settles()) {
                rest[o] = model.scaling().outputs().get(o).undo(point.outputs[o] + curve.end());
                restTime[o] = still ? 0 : curve.settlingTime();
            }
        }
    }

    /** No data can show a response that outlasts all the mode's rows. */
    private double horizon() {
        return occupancy.rows() > 0
                ? Math.min(StepResponse.LONGEST, Math.max(200, occupancy.rows()))
                : StepResponse.LONGEST;
    }

    private Response response(InputStep step, int output, StepResponse whole) {
        if (isConstant(step.input()) || (step.instead() >= 0 && isConstant(step.instead()))) {
            return untimed(step, output, Course.UNEXCITED, Double.NaN, Double.NaN);
        }
        if (Double.isNaN(whole.until(1).end())) {
            return untimed(step, output, Course.UNKNOWN, Double.NaN, Double.NaN);
        }
        // A slow pole that hardly shows within a few stays is an accident of the fit.
        StepResponse early =
                whole.until(Math.max(100, occupancy.stay() > 0 ? 3 * occupancy.stay() : Math.min(1000, horizon() / 5)));
        StepResponse curve = whole.settles() ? whole : early;
        double unit = spread(output);
        boolean faint = curve.peak() * unit * inputSpread(step.input()) < FAINT * noise[output];
        if (faint || curve.peak() == 0) {
            return untimed(step, output, Course.FAINT, curve.settles() ? unit * curve.end() : Double.NaN, Double.NaN);
        }
        if (onlyCycles(step.input()) && !(curve.settles() && curve.settlingTime() <= QUICK)) {
            return untimed(step, output, Course.UNEXCITED, Double.NaN, Double.NaN);
        }
        if (!curve.settles()) {
            return curve.ramps()
                    ? untimed(
                            step,
                            output,
                            Course.INTEGRATES,
                            Double.NaN,
                            unit * curve.until(100).rate())
                    : untimed(step, output, Course.UNSETTLED, Double.NaN, Double.NaN);
        }
        return new Response(
                name(step),
                outputs.get(output).name(),
                Course.SETTLES,
                unit * curve.end(),
                occupancy.stay() > 0 ? unit * whole.until(occupancy.stay()).end() : Double.NaN,
                Double.NaN,
                curve.lasts() ? curve.timeConstant() : Double.NaN,
                curve.lasts() ? curve.delay() : Double.NaN,
                curve.period(),
                curve.settlingTime());
    }

    private Response untimed(InputStep step, int output, Course course, double gain, double rate) {
        double none = Double.NaN;
        return new Response(name(step), outputs.get(output).name(), course, gain, none, rate, none, none, none, none);
    }

    private String name(InputStep step) {
        return inputs.get(step.input()).name();
    }

    private boolean isConstant(int input) {
        return inputSpread(input)
                < CONSTANT * model.scaling().inputs().get(input).spread();
    }

    /** Whether an input has far less of a slow part than white noise would. A fit's slow response to it is then a guess. */
    private boolean onlyCycles(int input) {
        double slow = ModeStatistics.read(model, ModeStatistics.SLOW_INPUTS, mode, inputs.size()).spreads[input];
        double white = inputSpread(input) / Math.sqrt(4 * ModeStatistics.SMOOTHING);
        return occupancy.rows() > 10 * ModeStatistics.SMOOTHING
                && slow * model.scaling().inputs().get(input).spread() < 0.3 * white;
    }

    /** An input's standard deviation in this mode, or else in all the training data; NaN for a model that had none. */
    double inputSpread(int input) {
        return orOverall(inputs.get(input).spread(), model.scaling().inputs().get(input));
    }

    /** The same for an output. */
    double outputSpread(int output) {
        return orOverall(outputs.get(output).spread(), model.scaling().outputs().get(output));
    }

    private static double orOverall(double own, Scale scale) {
        return Double.isFinite(own) || scale.equals(Scale.IDENTITY) ? own : scale.spread();
    }

    private List<Level> levels(String statistic, List<String> names, List<Scale> scales) {
        Measured seen = ModeStatistics.read(model, statistic, mode, names.size());
        return IntStream.range(0, names.size())
                .mapToObj(i -> new Level(
                        names.get(i),
                        scales.get(i).undo(seen.means[i]),
                        scales.get(i).spread() * seen.spreads[i]))
                .toList();
    }

    private double[] byOutput(IntToDoubleFunction value) {
        return IntStream.range(0, model.columns().outputs().size())
                .mapToDouble(value)
                .toArray();
    }

    private double spread(int output) {
        return model.scaling().outputs().get(output).spread();
    }
}
