package org.switchid.evaluation.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.evaluation.Description.Course;
import org.switchid.evaluation.Description.Response;
import org.switchid.model.SwitchingModel;

/** The ways in which one mode differs from another, each with a size that makes them comparable. */
final class Differences {
    /** Smaller effects are within what two fits of one plant differ by. */
    private static final double LEAST = 0.15;

    /** The size of a change by a factor of e in a time or in the noise. */
    private static final double FACTOR = 1;

    private final SwitchingModel model;
    private final Wording words;
    private final Behaviour own;
    private final Behaviour other;
    private final List<Difference> found = new ArrayList<>();

    enum Aspect {
        LEVEL,
        DRIFT,
        GAIN,
        SPEED,
        NOISE,
        INPUT
    }

    /** The clause and its condition can stand alone, or be followed by the link and the other mode. */
    record Difference(Aspect aspect, double size, String clause, String condition, String link, String figures) {}

    private Differences(SwitchingModel model, Behaviour own, Behaviour other) {
        this.model = model;
        this.own = own;
        this.other = other;
        words = new Wording(model);
    }

    /** The largest first. */
    static List<Difference> between(SwitchingModel model, Behaviour own, Behaviour other) {
        Differences all = new Differences(model, own, other);
        for (int o = 0; o < own.outputs.size(); o++) {
            if (!model.duplicates().containsKey(o)) {
                all.level(o);
                all.noise(o);
            }
        }
        for (int r = 0; r < Math.min(own.responses.size(), other.responses.size()); r++) {
            all.response(own.responses.get(r), other.responses.get(r));
        }
        IntStream.range(0, own.inputs.size()).forEach(all::input);
        return all.found.stream()
                .filter(difference -> Double.isFinite(difference.size) && difference.size >= LEAST)
                .sorted(Comparator.comparingDouble(difference -> -difference.size))
                .toList();
    }

    /** Against the noise alone every slow shift would be huge, and against the spread alone every shift under a busy input tiny. */
    private double yardstick(int output) {
        double noise = (own.noise[output] + other.noise[output]) / 2;
        double spread = (own.outputSpread(output) + other.outputSpread(output)) / 2;
        return spread > noise ? Math.sqrt(noise * spread) : noise;
    }

    private void level(int output) {
        double here = restAtCommonInputs(own, output);
        double there = restAtCommonInputs(other, output);
        boolean reached = isReached(own, output) && isReached(other, output);
        if (Double.isFinite(here - there) && (reached || !own.measured)) {
            shift(output, here, there, reached ? " is " : " heads for a level ", words.atSameInputs(), commonInput());
        } else if (own.measured && other.measured) {
            boolean alike = !own.inputs.isEmpty()
                    && IntStream.range(0, own.inputs.size()).allMatch(i -> inputGap(i) < 0.1);
            String condition = alike ? words.atSameInputs().replace(" at the ", " at about the ") : " on average";
            shift(
                    output,
                    own.outputs.get(output).mean(),
                    other.outputs.get(output).mean(),
                    " is ",
                    condition,
                    "");
            drift(output);
        }
    }

    private double inputGap(int input) {
        return Math.abs(own.inputs.get(input).mean() - other.inputs.get(input).mean())
                / model.scaling().inputs().get(input).spread();
    }

    /** Where a lone input was held for the comparison, if that is not where both modes have it anyway. */
    private String commonInput() {
        if (own.inputs.size() != 1 || inputGap(0) < 0.1) {
            return "";
        }
        return ", at " + Wording.name(own.inputs.get(0).name()) + " "
                + Wording.resolved(
                        (own.inputs.get(0).mean() + other.inputs.get(0).mean()) / 2,
                        model.scaling().inputs().get(0).spread());
    }

    private boolean isReached(Behaviour mode, int output) {
        String name = mode.outputs.get(output).name();
        boolean near = Math.abs(mode.rest[output] - mode.outputs.get(output).mean())
                < mode.outputs.get(output).spread();
        return (near || mode.restTime[output] <= mode.occupancy.stay())
                && mode.responses.stream()
                        .filter(response -> response.output().equals(name))
                        .noneMatch(response -> response.settlingTime() > mode.occupancy.stay());
    }

    /** The inputs are taken halfway between the two modes' means. */
    private double restAtCommonInputs(Behaviour mode, int output) {
        double level = mode.rest[output];
        for (Response response : mode.responses) {
            int input = model.columns().inputs().indexOf(response.input());
            double move =
                    (own.inputs.get(input).mean() + other.inputs.get(input).mean()) / 2
                            - mode.inputs.get(input).mean();
            boolean idle = response.course() == Course.FAINT && Double.isNaN(response.gain());
            if (response.output().equals(mode.outputs.get(output).name())
                    && !idle
                    && Math.abs(move)
                            > 1e-9 * model.scaling().inputs().get(input).spread()) {
                level += response.gain() * move;
            }
        }
        return level;
    }

    private void shift(int output, double here, double there, String verb, String condition, String where) {
        double change = here - there;
        // A share of a level means something only where the signal keeps away from 0.
        boolean relative =
                here > 0 && there > 0 && !(there < other.outputSpread(output)) && Math.abs(change) >= 0.001 * there;
        boolean multiple = relative && here >= 1.95 * there;
        String amount = relative ? Wording.percent(Math.abs(change) / there) : Wording.number(Math.abs(change), 2);
        found.add(new Difference(
                Aspect.LEVEL,
                Math.abs(change) / yardstick(output),
                output(output)
                        + verb
                        + (multiple
                                ? Wording.times(here / there) + " as high"
                                : amount + (change > 0 ? " higher" : " lower")),
                condition,
                multiple ? " as in" : " than in",
                Wording.against(here, there) + where));
    }

    private void drift(int output) {
        double here = own.drift[output];
        double there = other.drift[output];
        // A mean change that is small beside the changes themselves only tells where the stays began and ended.
        if (Math.abs(here - there) < (own.driftSpread[output] + other.driftSpread[output]) / 4) {
            return;
        }
        double stay = Math.min(own.occupancy.stay(), other.occupancy.stay());
        add(
                Aspect.DRIFT,
                Math.abs(here - there) * stay / 2 / yardstick(output),
                output(output) + " " + words.trend(here),
                ", but " + words.trend(there) + " in",
                "");
    }

    private void noise(int output) {
        double ratio = own.noise[output] / other.noise[output];
        if (Math.abs(Math.log(ratio)) > Math.log(1.25)) {
            add(
                    Aspect.NOISE,
                    FACTOR * Math.abs(Math.log(ratio)),
                    "the noise of " + output(output) + " is " + Wording.times(ratio) + " as large",
                    " as in",
                    Wording.against(own.noise[output], other.noise[output]));
        }
    }

    private void response(Response here, Response there) {
        int input = model.columns().inputs().indexOf(here.input());
        int output = model.columns().outputs().indexOf(here.output());
        if (model.duplicates().containsKey(output) || !isSeen(here, own) || !isSeen(there, other)) {
            return;
        }
        double larger = Math.max(Math.abs(here.gain()), Math.abs(there.gain()));
        double swing = larger * (own.inputSpread(input) + other.inputSpread(input)) / 2;
        double spread = Math.max(own.outputSpread(output), other.outputSpread(output));
        // How much this input matters to this output. A model that was never trained does not tell.
        double weight = Double.isFinite(swing / spread) ? Math.min(swing, spread) / yardstick(output) : 3;
        String subject = output(output) + " responds to " + Wording.name(here.input()) + " ";
        double change = Math.abs(here.gain() - there.gain()) / larger;
        if (change > 0.1) {
            gain(subject, change * weight, here, there);
        }
        speed(subject, weight, here, there);
    }

    private static boolean isSeen(Response response, Behaviour mode) {
        return Double.isFinite(response.gain()) && !(response.settlingTime() > 3 * mode.occupancy.stay());
    }

    private void gain(String subject, double size, Response here, Response there) {
        double ratio = here.gain() / there.gain();
        String figures = "gain " + Wording.against(here.gain(), there.gain());
        if (here.course() == Course.FAINT && there.course() == Course.FAINT) {
            return;
        }
        if (here.course() == Course.FAINT || there.course() == Course.FAINT) {
            add(Aspect.GAIN, size, subject + (Math.abs(ratio) > 1 ? "more" : "less"), " than in", figures);
        } else if (ratio < 0) {
            add(Aspect.GAIN, size, subject + "the other way", " than in", figures);
        } else {
            add(Aspect.GAIN, size, subject + Wording.times(ratio) + " as strongly", " as in", figures);
        }
    }

    private void speed(String subject, double weight, Response here, Response there) {
        if (here.course() != Course.SETTLES || there.course() != Course.SETTLES) {
            return;
        }
        boolean swings = Double.isFinite(here.period());
        if (swings != Double.isFinite(there.period())) {
            add(
                    Aspect.SPEED,
                    weight / 4,
                    Wording.name(here.output()) + (swings ? " oscillates" : " does not oscillate") + " after a step in "
                            + Wording.name(here.input()),
                    ", unlike in",
                    "");
            return;
        }
        double own = swings ? here.period() : here.timeConstant() + here.delay();
        double others = swings ? there.period() : there.timeConstant() + there.delay();
        // Times under a row cannot be told apart.
        double ratio = Math.max(1, others) / Math.max(1, own);
        if (Math.abs(Math.log(ratio)) > Math.log(1.25)) {
            add(
                    Aspect.SPEED,
                    weight * (1 - Math.min(ratio, 1 / ratio)) / 2,
                    subject + Wording.times(ratio) + " as fast",
                    " as in",
                    (swings ? "period " : "63% of a step in ") + words.time(own) + " against " + words.time(others));
        }
    }

    /** When a mode occurs counts for less than what it does. */
    private void input(int input) {
        double here = own.inputs.get(input).mean();
        double there = other.inputs.get(input).mean();
        double size = inputGap(input);
        String name = Wording.name(own.inputs.get(input).name());
        if (!own.measured || !other.measured || size < 0.75) {
            return;
        }
        if (InputStep.isIndicator(model, input)) {
            String figures = Wording.percent(here) + " of the rows against " + Wording.percent(there);
            add(
                    Aspect.INPUT,
                    size / 2,
                    name + (here > there ? " holds more often" : " holds less often"),
                    " than in",
                    figures);
        } else {
            String clause = name + (here > there ? " is higher" : " is lower");
            add(Aspect.INPUT, size / 2, clause, " than in", Wording.against(here, there));
        }
    }

    private String output(int output) {
        return Wording.name(model.columns().outputs().get(output));
    }

    private void add(Aspect aspect, double size, String clause, String link, String figures) {
        found.add(new Difference(aspect, size, clause, "", link, figures));
    }
}
