package org.switchid.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.switchid.data.internal.Phrases;
import org.switchid.evaluation.Description;
import org.switchid.evaluation.Description.Portrait;
import org.switchid.inference.Linearisation;
import org.switchid.model.SwitchingModel;
import org.switchid.report.Charts;
import org.switchid.report.internal.CandidateTable;
import org.switchid.training.Fit;

/** Shows what was learned: models, fits, descriptions and linearisations. */
final class ModelViews {
    private ModelViews() {}

    static Html model(SwitchingModel model) {
        return modes(new Html().heading(model.toString()), model);
    }

    static Html fit(Fit fit) {
        Html html = new Html()
                .heading(fit.toString())
                .paragraphs("Warning: ", fit.warnings())
                .paragraphs("Chosen from the data: ", fit.choices());
        modes(html, fit.model());
        if (fit.candidates().size() > 1) {
            html.table(CandidateTable.HEADER, CandidateTable.rows(fit));
        }
        return fit.history().size() > 1 ? html.picture(Charts.convergence(fit)) : html;
    }

    private static Html modes(Html html, SwitchingModel model) {
        List<String> names = IntStream.range(0, model.modes().size())
                .mapToObj(mode -> Phrases.mode(model.modeNames(), mode))
                .toList();
        // Under a gate the matrix alone would mislead.
        boolean gated = model.transitions().gate().isPresent();
        List<String> header = new ArrayList<>(List.of("mode"));
        model.columns().outputs().forEach(output -> header.add("sensor noise of " + output + " (std)"));
        names.forEach(name -> header.add("next row in " + name));
        List<List<Object>> rows = new ArrayList<>();
        for (int mode = 0; mode < names.size(); mode++) {
            List<Object> row = new ArrayList<>(List.of(names.get(mode)));
            Arrays.stream(model.modes().get(mode).measurementNoise()).forEach(noise -> row.add(Math.sqrt(noise)));
            Arrays.stream(model.transitions().matrix()[mode])
                    .forEach(chance -> row.add(gated || names.size() == 1 ? "" : Html.percent(chance)));
            rows.add(row);
        }
        return html.table(header, rows)
                .paragraphs("", gated ? List.of("The state and the inputs drive the switching.") : List.of());
    }

    static Html description(Description description) {
        List<Portrait> modes = description.modes();
        double step = description.secondsPerRow().orElse(1);
        String unit = description.secondsPerRow().isPresent() ? " (s)" : " (rows)";
        List<List<?>> overview = new ArrayList<>();
        List<List<?>> levels = new ArrayList<>();
        List<List<?>> responses = new ArrayList<>();
        for (Portrait mode : modes) {
            String next =
                    mode.next().isPresent() ? modes.get(mode.next().getAsInt()).name() : "";
            overview.add(List.of(mode.name(), Html.percent(mode.share()), step * mode.stay(), next, mode.sentence()));
            for (int o = 0; o < mode.outputs().size(); o++) {
                Description.Level level = mode.outputs().get(o);
                levels.add(List.of(
                        mode.name(),
                        level.name(),
                        level.mean(),
                        level.spread(),
                        mode.noise().get(o)));
            }
            mode.responses()
                    .forEach(response -> responses.add(List.of(
                            mode.name(),
                            response.input(),
                            response.output(),
                            response.course().name().toLowerCase(Locale.ROOT),
                            response.gain(),
                            response.rate() / step,
                            step * response.timeConstant(),
                            step * response.delay(),
                            step * response.period(),
                            step * response.settlingTime())));
        }
        return new Html()
                .table(List.of("mode", "share", "mean stay" + unit, "usually next", "what sets it apart"), overview)
                .table(List.of("mode", "output", "mean", "spread", "error one row ahead"), levels)
                .table(
                        List.of(
                                "mode",
                                "step in",
                                "response of",
                                "course",
                                "gain",
                                description.secondsPerRow().isPresent() ? "change per second" : "change per row",
                                "time constant" + unit,
                                "delay" + unit,
                                "period" + unit,
                                "settling time" + unit),
                        responses);
    }

    static Html linearisation(Linearisation linear) {
        Html html = new Html();
        matrix(html, "A", "x", linear.a());
        matrix(html, "B", "u", linear.b());
        matrix(html, "C", "x", linear.c());
        matrix(html, "D", "u", linear.d());
        return html.table(
                List.of("pole: real part", "imaginary part", "magnitude"),
                linear.poles().stream()
                        .map(pole -> List.of(pole.real(), pole.imaginary(), pole.magnitude()))
                        .toList());
    }

    private static void matrix(Html html, String name, String factor, double[][] values) {
        if (values.length > 0 && values[0].length > 0) {
            html.heading(name)
                    .table(
                            IntStream.range(0, values[0].length)
                                    .mapToObj(column -> factor + column)
                                    .toList(),
                            Arrays.stream(values)
                                    .map(row -> Arrays.stream(row).boxed().toList())
                                    .toList());
        }
    }
}
