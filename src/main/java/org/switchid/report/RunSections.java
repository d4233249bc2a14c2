package org.switchid.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Residuals;
import org.switchid.inference.Decoder;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.decoding.Decoding;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;

/** The parts of a report that follow the model through the data: outputs, modes and residuals. */
final class RunSections {
    private static final int MOST_RECORDINGS = 4;
    private static final int MOST_OUTPUTS = 12;
    private static final int CLOSE_UP_ROWS = 300;

    private final Page page;
    private final SwitchingModel model;
    private final List<Recording> recordings;
    private final int warmup;
    private final int outputs;

    RunSections(Page page, SwitchingModel model, Dataset data, int warmup) {
        this.page = page;
        this.model = model;
        this.warmup = warmup;
        recordings = data.recordings();
        outputs = Math.min(MOST_OUTPUTS, model.columns().outputs().size());
    }

    void write(Evaluation evaluation) {
        if (evaluation.failures().containsKey(Kind.FITTED)) {
            return;
        }
        List<Trajectory> fitted =
                recordings.stream().map(Inference.of(model)::segment).toList();
        // A Markov chain cannot be followed from the inputs, so such a model's free run says little.
        boolean simulates = !evaluation.failures().containsKey(Kind.SIMULATION)
                && (model.modes().size() == 1
                        || model.transitions().gate().isPresent()
                        || TrainingSettings.of(model).build().goal() != Goal.PREDICTION);

        int shown = Math.min(recordings.size(), Math.max(1, MOST_RECORDINGS / outputs));
        for (int r = 0; r < shown; r++) {
            Recording recording = recordings.get(r);
            page.heading("Outputs: " + recording.name());
            if (simulates && !model.columns().inputs().isEmpty()) {
                outputs(Inference.of(model).simulate(recording, warmup), recording);
            }
            outputs(fitted.get(r), recording);
            if (model.modes().size() > 1) {
                page.chart(Charts.probabilities(fitted.get(r)));
            }
        }
        if (model.modes().size() > 1 && Decoding.usual(model) == Decoder.WINDOW) {
            page.paragraph(
                    "This model's decoder is the moving window, which gives modes alone. The probabilities are the"
                            + " smoother's, so the shaded mode need not be the most probable one.");
        }
        if (shown < recordings.size() || outputs < model.columns().outputs().size()) {
            page.paragraph("Only the first " + shown + " recordings and " + outputs
                    + " outputs are drawn. The scores are of all.");
        }
        if (model.modes().size() > 1) {
            modes(fitted);
        }
        residuals(fitted);
    }

    private void outputs(Trajectory trajectory, Recording recording) {
        for (int output = 0; output < outputs; output++) {
            page.chart(Charts.outputs(trajectory, recording, output));
            if (recording.rows() > 3 * CLOSE_UP_ROWS && outputs <= MOST_RECORDINGS) {
                page.chart(Charts.outputs(
                        trajectory, recording, output, recording.rows() / 2, recording.rows() / 2 + CLOSE_UP_ROWS));
            }
        }
    }

    private void modes(List<Trajectory> fitted) {
        page.heading("Modes");
        List<int[]> stays = Stays.of(fitted);
        double rows = fitted.stream().mapToInt(Trajectory::rows).sum();
        boolean driven = model.transitions().gate().isPresent();
        double[][] matrix =
                driven ? observedSwitches(fitted) : model.transitions().matrix();
        page.paragraph("Shares and stays are of the decoded modes. "
                + (driven
                        ? "The state and the inputs drive the switches, so the table gives how often each was seen."
                        : "The last columns are the model's transition probabilities from one row to the next."));
        page.table(
                Stream.concat(
                                Stream.of("mode", "share of rows", "stays", "mean stay, rows"),
                                IntStream.range(0, matrix.length).mapToObj(to -> "to " + to))
                        .toList(),
                IntStream.range(0, matrix.length)
                        .mapToObj(mode -> Stream.concat(
                                        Stream.of(
                                                mode
                                                        + (mode
                                                                        < model.modeNames()
                                                                                .size()
                                                                ? " ("
                                                                        + model.modeNames()
                                                                                .get(mode) + ")"
                                                                : ""),
                                                Page.number(
                                                        "%.1f%%",
                                                        100
                                                                * Arrays.stream(stays.get(mode))
                                                                        .sum()
                                                                / rows),
                                                String.valueOf(stays.get(mode).length),
                                                Page.number(
                                                        "%.1f",
                                                        Arrays.stream(stays.get(mode))
                                                                .average()
                                                                .orElse(Double.NaN))),
                                        Arrays.stream(matrix[mode])
                                                .mapToObj(probability -> Page.number("%.4f", probability)))
                                .toList())
                        .toList());
        page.chart(Charts.dwellTimes(fitted));
    }

    private double[][] observedSwitches(List<Trajectory> fitted) {
        double[][] counts = new double[model.modes().size()][model.modes().size()];
        for (Trajectory trajectory : fitted) {
            for (int t = 1; t < trajectory.rows(); t++) {
                counts[trajectory.mode(t - 1)][trajectory.mode(t)]++;
            }
        }
        Arrays.stream(counts).forEach(Vectors::normalise);
        return counts;
    }

    private void residuals(List<Trajectory> fitted) {
        page.heading("Residuals");
        page.paragraph(
                "The fitted one-step errors, each over its standard deviation. A model trained for free runs may leave a pattern here and still simulate well.");
        for (int output = 0; output < outputs; output++) {
            Residuals residuals = Residuals.of(fitted, recordings, output);
            page.paragraph(residuals.name() + ": " + residuals.verdict());
            page.chart(Charts.autocorrelation(residuals));
            if (!model.columns().inputs().isEmpty()) {
                page.chart(Charts.crossCorrelation(residuals, model.columns().inputs()));
            }
        }
    }
}
