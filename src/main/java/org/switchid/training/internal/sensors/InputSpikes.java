package org.switchid.training.internal.sensors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.FoundRows;
import org.switchid.data.internal.Phrases;
import org.switchid.data.internal.RecordingAccess;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.OutlierRule;
import org.switchid.training.internal.regression.LeastSquares;
import org.switchid.training.internal.sampling.Sample;

/**
 * Finds the input cells that never reached the plant. A spike is only a suspect: it is wild if a regression on the other rows
 * explains the outputs after it far better with the input's last value in its place.
 *
 * @param data with that value in the place of each wild one
 * @param warnings which name the cells
 */
public record InputSpikes(Dataset data, List<String> warnings) {
    private static final int LAGS = 3;

    /** A suspect stands out this many times as far as all but 2% of the rows do. */
    private static final double FACTOR = 3;

    private record Suspect(int recording, int input, int from, int to) {}

    /** Those of some data, which are also given scaled. */
    public static InputSpikes of(Dataset given, List<Series> scaled, double threshold) {
        List<Suspect> suspects = threshold == 0 ? List.of() : suspects(scaled);
        if (suspects.isEmpty()) {
            return new InputSpikes(given, List.of());
        }
        List<Series> raw = Spikes.without(scaled);
        List<Series> held = raw.stream()
                .map(series -> new Series(Vectors.copy(series.inputs), series.outputs, series.known))
                .toList();
        for (Suspect one : suspects) {
            double[][] inputs = held.get(one.recording).inputs;
            IntStream.range(one.from, one.to).forEach(t -> inputs[t][one.input] = inputs[source(one)][one.input]);
        }
        Optional<double[][]> regression = regression(held, suspects);
        double noise = regression
                .map(map -> Spikes.quantile(
                        Sample.heads(held).stream().map(series -> squares(map, series, 0, series.rows())), 0.8))
                .orElse(0.0);
        List<Suspect> wild = suspects.stream()
                .filter(one -> regression
                        .filter(map -> after(map, raw, one)
                                > Math.max(threshold * threshold * noise, 4 * after(map, held, one)))
                        .isPresent())
                .toList();
        return mended(given, wild);
    }

    private static List<Suspect> suspects(List<Series> data) {
        List<Suspect> suspects = new ArrayList<>();
        for (int i = 0; i < data.get(0).inputs[0].length; i++) {
            int input = i;
            double limit = Math.max(
                    Spikes.SMALLEST,
                    FACTOR
                            * Spikes.quantile(
                                    Sample.of(data, Sample.SMALL).stream()
                                            .map(series -> new Column(series.inputs, input)
                                                    .heights(OutlierRule.LONGEST_WILD_BURST)),
                                    0.98));
            for (int r = 0; r < data.size(); r++) {
                for (int[] rows : new Column(data.get(r).inputs, i).bursts(limit)) {
                    suspects.add(new Suspect(r, i, rows[0], rows[0] + rows.length));
                }
            }
        }
        return suspects;
    }

    /** The row whose value stands in. */
    private static int source(Suspect suspect) {
        return suspect.from > 0 ? suspect.from - 1 : suspect.to;
    }

    private static Optional<double[][]> regression(List<Series> held, List<Suspect> suspects) {
        List<Series> others = held.stream().map(Spikes::editable).toList();
        for (Suspect one : suspects) {
            double[][] outputs = others.get(one.recording).outputs;
            Arrays.fill(outputs, one.from, one.to, Vectors.filled(outputs[0].length, Double.NaN));
        }
        LeastSquares fit = new LeastSquares(regressors(held.get(0), 0).length, held.get(0).outputs[0].length);
        for (Series series : Sample.of(others, Sample.LARGE)) {
            for (int t = LAGS; t < series.rows(); t++) {
                double[] row = regressors(series, t);
                if (Vectors.allFinite(row) && Vectors.allFinite(series.outputs[t])) {
                    fit.add(row, series.outputs[t]);
                }
            }
        }
        return fit.solve(1e-6);
    }

    private static double[] regressors(Series series, int row) {
        double[] values = ArrayUtils.add(series.inputs[row], 1);
        for (int lag = 1; lag <= LAGS; lag++) {
            int t = Math.max(0, row - lag);
            values = ArrayUtils.addAll(values, ArrayUtils.addAll(series.inputs[t], series.outputs[t]));
        }
        return values;
    }

    /** The largest squared error in the rows that read a suspect. */
    private static double after(double[][] map, List<Series> data, Suspect suspect) {
        Series series = data.get(suspect.recording);
        return Arrays.stream(squares(map, series, suspect.from, Math.min(series.rows(), suspect.to + LAGS)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** Each row's sum of squared errors. */
    private static double[] squares(double[][] map, Series series, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(t -> {
                    double[] row = regressors(series, t);
                    return IntStream.range(0, map.length)
                            .mapToDouble(o -> Math.pow(series.outputs[t][o] - Vectors.dot(map[o], row, row.length), 2))
                            .sum();
                })
                .toArray();
    }

    private static InputSpikes mended(Dataset given, List<Suspect> wild) {
        List<Recording> recordings = new ArrayList<>(given.recordings());
        List<String> warnings = new ArrayList<>();
        for (int r :
                wild.stream().mapToInt(Suspect::recording).distinct().sorted().toArray()) {
            Recording recording = recordings.get(r);
            Columns columns = recording.columns();
            double[][] inputs = IntStream.range(0, columns.inputs().size())
                    .mapToObj(recording::inputColumn)
                    .toArray(double[][]::new);
            wild.stream()
                    .filter(one -> one.recording == r)
                    .forEach(one -> Arrays.fill(inputs[one.input], one.from, one.to, inputs[one.input][source(one)]));
            for (int i = 0; i < inputs.length; i++) {
                int input = i;
                int[] rows = IntStream.range(0, recording.rows())
                        .filter(t -> inputs[input][t] != recording.input(t, input))
                        .toArray();
                warnings.addAll(Phrases.wildInput(recording, i, FoundRows.of(rows, recording.inputColumn(i))).stream()
                        .toList());
            }
            recordings.set(
                    r,
                    RecordingAccess.get()
                            .withValues(
                                    recording,
                                    inputs,
                                    IntStream.range(0, columns.outputs().size())
                                            .mapToObj(recording::outputColumn)
                                            .toArray(double[][]::new)));
        }
        return new InputSpikes(wild.isEmpty() ? given : new Dataset(recordings), warnings);
    }
}
