package org.switchid.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Series;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.rows.ScaledRows;
import org.switchid.model.SwitchingModel;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Objective;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.sensors.Spikes;

/** One {@link Split} of a search's data, for whole fits: they get recordings, and each scales those in its own way. Thread-safe. */
record SearchFold(Dataset data, Split split, TrainingSettings settings) {
    /** Up to this many measured rows, one split is too little to choose by. */
    private static final int SHORT = 5000;

    private static final int MOST_FOLDS = 3;

    /** Splits that each hold out about this share of the rows: first the last rows, and on short data also those before them. */
    static List<SearchFold> of(Dataset data, TrainingSettings settings, double share) {
        Scaling scaling = Scaling.standardising(data);
        List<Series> raw = Series.inMode(
                data.recordings().stream().map(run -> Series.of(run, scaling)).toList(), Recording.UNKNOWN_MODE);
        List<Series> all = settings.outlierThreshold() > 0 ? Spikes.without(raw) : raw;
        long rows = Split.measuredRows(all);
        List<SearchFold> folds = IntStream.range(0, rows > SHORT ? 1 : Math.min(MOST_FOLDS, (int) (1 / share)))
                .mapToObj(fold -> new SearchFold(data, Split.of(all, share, 1, fold), settings))
                .takeWhile(fold -> !fold.split.heldOut().isEmpty())
                .toList();
        Checks.require(
                !folds.isEmpty(),
                "a search must hold out %d measured rows or more, but the share %s of %d rows is fewer",
                Split.FEWEST_ROWS,
                share,
                rows);
        return folds;
    }

    /** The rows that are not held out. */
    Dataset training() {
        boolean[] held = split.mask();
        List<Recording> kept = new ArrayList<>();
        int first = 0;
        for (Recording recording : data.recordings()) {
            for (int from = 0, to = 1; to <= recording.rows(); to++) {
                if (held[first + to - 1]) {
                    from = to;
                } else if (to == recording.rows() || held[first + to]) {
                    kept.add(recording.slice(from, to));
                }
            }
            first += recording.rows();
        }
        return new Dataset(kept);
    }

    /**
     * The objective on the held-out rows alone, with a likelihood in the user's units.
     *
     * @throws DivergenceException if the model diverges
     */
    Score score(SwitchingModel model) {
        // One threshold for all, or the likelihoods' tails would differ.
        Dynamics dynamics = Dynamics.of(
                model.toBuilder().outlierThreshold(settings.outlierThreshold()).build());
        Split own = split.with(IntStream.range(0, data.recordings().size())
                .mapToObj(r -> seenBy(model, r))
                .toList());
        Score score = Objective.heldOutOnly(settings.goal(), own).scoreOrThrow(dynamics);
        return settings.goal() == Goal.PREDICTION ? score.plus(-logSpread(dynamics, model.scaling())) : score;
    }

    /** A recording as a model's maps see it, without the spikes that the split lacks. */
    private Series seenBy(SwitchingModel model, int recording) {
        Series series = ScaledRows.of(model, data.recordings().get(recording).withoutModes())
                .series();
        double[][] kept = split.all().get(recording).outputs;
        for (int t = 0; t < kept.length; t++) {
            for (int o = 0; o < kept[t].length; o++) {
                series.outputs[t][o] = Double.isNaN(kept[t][o]) ? Double.NaN : series.outputs[t][o];
            }
        }
        return series;
    }

    /** What a row's log-density loses in the user's units. An output that only repeats another has no density of its own. */
    private double logSpread(Dynamics dynamics, Scaling own) {
        List<Series> judges = split.heldOut().stream().map(one -> one.after(0)).toList();
        double sum = 0;
        for (Series series : judges) {
            for (double[] row : series.outputs) {
                for (int o = 0; o < row.length; o++) {
                    if (!Double.isNaN(row[o]) && !dynamics.isRedundant(o, row)) {
                        sum += Math.log(own.outputs().get(o).spread());
                    }
                }
            }
        }
        return sum / Split.measuredRows(judges);
    }
}
