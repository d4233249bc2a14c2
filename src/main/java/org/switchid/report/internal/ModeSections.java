package org.switchid.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Segment;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.Description;
import org.switchid.evaluation.internal.Wording;
import org.switchid.model.SwitchingModel;

/** What the modes are, and how they follow each other. */
final class ModeSections {
    private static final int MOST_MODES = 24;
    private static final int MOST_STEPS = 100;

    private final Analysis analysis;
    private final SwitchingModel model;
    private final Wording words;

    ModeSections(Analysis analysis) {
        this.analysis = analysis;
        model = analysis.model;
        words = new Wording(model);
    }

    /** In the words of {@code describe}. */
    void describe(Page page) {
        Description description = Description.of(model);
        if (model.modes().size() == 1) {
            page.paragraph(description.summary());
        } else {
            page.within(
                    "div",
                    "portraits",
                    () -> page.table(
                            2,
                            List.of("mode", "what sets it apart", "share in training", "typical stay", "usual next"),
                            description.modes().stream()
                                    .map(mode -> List.of(
                                            words.label(mode.mode()),
                                            mode.sentence(),
                                            Wording.percent(mode.share()),
                                            words.duration(mode.stay()),
                                            mode.next().isPresent()
                                                    ? words.label(mode.next().getAsInt())
                                                    : "-"))
                                    .toList()));
        }
        page.details("Levels, gains and time constants", () -> page.listing(description.toString()));
    }

    /** Shares, stays and transitions, for a model whose modes were decoded. */
    void switches(Page page) {
        double[][] matrix = observedSwitches();
        int shown = Math.min(MOST_MODES, matrix.length);
        page.note(
                "Of the modes decoded in this data. The last columns give how often a row of one mode is followed by a row of each."
                        + (shown < matrix.length ? " Only the first " + shown + " modes are shown." : ""));
        List<String> header = new ArrayList<>(List.of("mode", "share of rows", "stays", "mean stay"));
        List<List<String>> rows = new ArrayList<>();
        List<Plot.Series> dwell = new ArrayList<>();
        for (int mode = 0; mode < shown; mode++) {
            int[] stays = stays(mode);
            double total = Arrays.stream(stays).sum();
            List<String> row = new ArrayList<>(List.of(
                    words.label(mode),
                    Page.percent(total / analysis.data.rows()),
                    String.valueOf(stays.length),
                    words.duration(total / stays.length)));
            Arrays.stream(matrix[mode], 0, shown).forEach(probability -> row.add(Page.number("%.4f", probability)));
            header.add("to " + mode);
            rows.add(row);
            int steps = Math.min(MOST_STEPS, stays.length);
            IntUnaryOperator rank = step -> (int) ((stays.length - 1L) * step / Math.max(1, steps - 1));
            dwell.add(Plot.Series.of(
                    "mode " + words.label(mode),
                    "steps",
                    steps,
                    step -> stays[rank.applyAsInt(step)],
                    step -> 1 - (double) rank.applyAsInt(step) / stays.length));
        }
        page.table(1, header, rows);
        page.plots(
                List.of(new Plot("Dwell times", "rows", "share of stays at least as long", true, List.of(), 0, dwell)));
        if (model.transitions().gate().isEmpty()) {
            page.details("The model's own transition probabilities", () -> transitions(page, shown));
        }
    }

    private void transitions(Page page, int shown) {
        double[][] matrix = model.transitions().matrix();
        page.table(
                1,
                Stream.concat(Stream.of("from"), IntStream.range(0, shown).mapToObj(to -> "to " + to))
                        .toList(),
                IntStream.range(0, shown)
                        .mapToObj(from -> Stream.concat(
                                        Stream.of(words.label(from)),
                                        Arrays.stream(matrix[from], 0, shown).mapToObj(p -> Wording.number(p, 4)))
                                .toList())
                        .toList());
    }

    private int[] stays(int mode) {
        return analysis.stretches.stream()
                .flatMap(List::stream)
                .filter(stretch -> stretch.mode() == mode)
                .mapToInt(stretch -> stretch.endRow() - stretch.startRow() + 1)
                .sorted()
                .toArray();
    }

    private double[][] observedSwitches() {
        double[][] counts = new double[model.modes().size()][model.modes().size()];
        for (List<Segment> stretches : analysis.stretches) {
            for (int i = 0; i < stretches.size(); i++) {
                Segment stretch = stretches.get(i);
                counts[stretch.mode()][stretch.mode()] += stretch.endRow() - stretch.startRow();
                if (i > 0) {
                    counts[stretches.get(i - 1).mode()][stretch.mode()]++;
                }
            }
        }
        Arrays.stream(counts).forEach(Vectors::normalise);
        return counts;
    }
}
