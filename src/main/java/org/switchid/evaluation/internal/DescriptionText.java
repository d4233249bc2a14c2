package org.switchid.evaluation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.evaluation.Description.Course;
import org.switchid.evaluation.Description.Level;
import org.switchid.evaluation.Description.Portrait;
import org.switchid.evaluation.Description.Response;
import org.switchid.model.Season;
import org.switchid.model.SwitchingModel;

/** A description as text, short or whole. */
public final class DescriptionText {
    private final SwitchingModel model;
    private final List<Portrait> modes;
    private final Wording words;
    private final Page page = new Page();

    private DescriptionText(SwitchingModel model, List<Portrait> modes) {
        this.model = model;
        this.modes = modes;
        words = new Wording(model);
    }

    /** When each mode holds, and what sets it apart. */
    public static String summary(SwitchingModel model, List<Portrait> modes) {
        DescriptionText text = new DescriptionText(model, modes);
        text.overview();
        return text.page.toString();
    }

    /** The summary, and each mode's levels, noise and responses. */
    public static String whole(SwitchingModel model, List<Portrait> modes) {
        DescriptionText text = new DescriptionText(model, modes);
        text.overview();
        // A mode without rows has no place at which its figures would mean something.
        modes.stream().filter(mode -> mode.share() != 0).forEach(text::details);
        text.page.gap();
        text.legend();
        return text.page.toString();
    }

    private void overview() {
        String count = modes.size() == 1 ? "The model has one mode." : "The model has " + modes.size() + " modes.";
        page.paragraph("", count + words.step().map(step -> " " + step).orElse(""));
        additions();
        if (modes.size() == 1) {
            return;
        }
        if (modes.stream().anyMatch(mode -> Double.isFinite(mode.share()) || Double.isFinite(mode.stay()))) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("mode", "usual next", "share", "typical stay")));
            for (Portrait mode : modes) {
                String next = mode.next().isPresent() ? words.label(mode.next().getAsInt()) : Wording.UNKNOWN;
                rows.add(List.of(
                        words.label(mode.mode()), next, Wording.percent(mode.share()), words.duration(mode.stay())));
            }
            page.table(2, rows);
        } else {
            page.paragraph("", "It keeps no count of their shares and stays; a new fit would.");
        }
        page.gap();
        modes.forEach(mode -> page.paragraph("  " + mode.mode() + ": ", mode.sentence()));
        durations();
        if (modes.stream().allMatch(mode -> mode.next().isEmpty() && mode.stay() > 0)) {
            page.paragraph("", "No switch was seen in training, so a stay is the length of a recording.");
        }
    }

    /** What is added to the outputs in every mode, and so is no part of the modes' levels. */
    private void additions() {
        for (Season season : model.seasons()) {
            double[][] values = season.values();
            page.paragraph(
                    "",
                    "A season of " + words.period(season.period()) + " adds from "
                            + IntStream.range(0, values.length)
                                    .mapToObj(o -> Wording.number(StatUtils.min(values[o]), 3) + " to "
                                            + Wording.number(StatUtils.max(values[o]), 3) + " to "
                                            + Wording.name(
                                                    model.columns().outputs().get(o)))
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        if (model.provenance()
                .filter(from -> Boolean.parseBoolean(from.settings().get("offsets")))
                .isPresent()) {
            page.paragraph(
                    "",
                    "Each recording adds its own offset to each output. The levels are those of the mean recording.");
        }
    }

    /** Where age counts, the stays that lie between the shortest and the longest tenth. */
    private void durations() {
        double[][] chances = model.transitions().endChances();
        for (int mode = 0; mode < chances.length; mode++) {
            if (chances[mode].length > 1) {
                page.paragraph(
                        "",
                        "A stay in " + words.mode(mode) + " usually lasts from "
                                + words.duration(stay(chances[mode], 0.9)) + " to "
                                + words.duration(stay(chances[mode], 0.1)) + ".");
            }
        }
    }

    /** The rows that only this share of the stays outlast. */
    private static double stay(double[] chances, double share) {
        double left = 1;
        for (int age = 0; age < chances.length; age++) {
            left *= 1 - chances[age];
            if (left <= share) {
                return age + 1;
            }
        }
        return chances.length + Math.ceil(Math.log(share / left) / Math.log1p(-chances[chances.length - 1]));
    }

    private void details(Portrait mode) {
        page.gap();
        page.paragraph("", "Mode " + words.label(mode.mode()));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("signal", "level", "spread", "noise")));
        mode.inputs().forEach(level -> rows.add(row(level, Double.NaN)));
        for (int o = 0; o < mode.outputs().size(); o++) {
            rows.add(row(mode.outputs().get(o), mode.noise().get(o)));
        }
        page.table(1, rows);
        if (!mode.responses().isEmpty()) {
            page.gap();
            responses(mode);
        }
    }

    private static List<String> row(Level level, double noise) {
        double resolution = Double.isFinite(level.spread()) ? level.spread() : noise;
        return List.of(
                Wording.name(level.name()),
                Wording.resolved(Math.abs(level.mean()) < 1e-9 * resolution ? 0 : level.mean(), resolution),
                Wording.number(level.spread(), 3),
                Double.isNaN(noise) ? "" : Wording.number(noise, 3));
    }

    private void responses(Portrait mode) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("output", "input", "gain", "in a stay", "time constant", "delay", "settles in"));
        for (Response response : mode.responses()) {
            rows.add(List.of(
                    Wording.name(response.output()),
                    Wording.name(response.input()),
                    gain(response),
                    outlasts(mode, response) ? Wording.number(response.gainInStay(), 3) : Wording.UNKNOWN,
                    response.timeConstant() < 1 ? "under a row" : words.duration(response.timeConstant()),
                    response.delay() >= 0.5 ? words.duration(response.delay()) : Wording.UNKNOWN,
                    response.settlingTime() == 0 ? "at once" : words.duration(response.settlingTime())));
        }
        page.table(2, rows);
        mode.responses().stream()
                .flatMap(response -> remark(response).stream())
                .distinct()
                .forEach(text -> page.paragraph("  * ", text));
        if (mode.responses().stream().anyMatch(response -> outlasts(mode, response))) {
            page.paragraph(
                    "  * ",
                    "Stays are too short for the steady state to be seen, so the gain is extrapolated from the part shown 'in a stay'.");
        }
    }

    private static boolean outlasts(Portrait mode, Response response) {
        return response.settlingTime() > mode.stay();
    }

    private static String gain(Response response) {
        return switch (response.course()) {
            case SETTLES -> Wording.number(response.gain(), 3);
            case FAINT -> "slight";
            case INTEGRATES, UNSETTLED -> "none";
            case UNEXCITED, UNKNOWN -> "unknown";
        };
    }

    private Optional<String> remark(Response response) {
        String output = Wording.name(response.output());
        String input = Wording.name(response.input());
        return switch (response.course()) {
            case INTEGRATES ->
                Optional.of(output + " integrates " + input
                        + ", as far as can be seen, so it has no finite gain: it moves by "
                        + words.rate(response.rate(), 3) + " for each unit.");
            case UNSETTLED ->
                Optional.of(output + " does not settle after a step in " + input + ", so it has no gain.");
            case UNEXCITED ->
                Optional.of(input
                        + " stood still or only ran in quick cycles, so the data does not show its lasting effect.");
            case SETTLES, FAINT, UNKNOWN ->
                Double.isFinite(response.period())
                        ? Optional.of(output + " oscillates after a step in " + input + ", with a period of "
                                + words.duration(response.period()) + ".")
                        : Optional.empty();
        };
    }

    private void legend() {
        List<Response> all =
                modes.stream().flatMap(mode -> mode.responses().stream()).toList();
        boolean remembers = model.statistics().containsKey(ModeStatistics.ROWS);
        page.paragraph(
                "",
                (remembers
                                ? "Level and spread are the mean and standard deviation in the mode's training rows."
                                : "This model keeps no statistics of its modes' rows, so each mode is taken alone, at rest under the inputs shown.")
                        + " Noise is the standard deviation of the error one row ahead."
                        + (all.isEmpty()
                                ? ""
                                : " A gain is the lasting change of an output for one unit of an input, near these levels.")
                        + (has(all, Course.FAINT) ? " A slight one is lost in the noise." : ""));
        InputStep.all(model).stream()
                .filter(step -> step.instead() >= 0)
                .map(step -> "The gains of the words of " + Wording.name(InputStep.column(model, step.input()))
                        + " are changes from "
                        + Wording.name(model.columns().inputs().get(step.instead())) + ".")
                .distinct()
                .forEach(text -> page.paragraph("", text));
    }

    private static boolean has(List<Response> responses, Course course) {
        return responses.stream().anyMatch(response -> response.course() == course);
    }
}
