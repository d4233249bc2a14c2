package org.switchid.evaluation.internal;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;

/**
 * When a mode holds. NaN stands for what the model does not tell.
 *
 * @param rows the training rows in it
 * @param share of all rows
 * @param stay the mean length of a stay, in rows
 * @param next the mode that most often follows
 */
record Occupancy(double rows, double share, double stay, OptionalInt next) {
    static Occupancy of(SwitchingModel model, int mode) {
        int modes = model.modes().size();
        Optional<double[]> rows = Statistics.of(model, ModeStatistics.ROWS, modes);
        Optional<double[]> stays = Statistics.of(model, ModeStatistics.STAYS, modes);
        Optional<double[][]> switches = Statistics.of(model, ModeStatistics.SWITCHES, modes, modes);
        if (modes == 1) {
            return new Occupancy(rows.map(all -> all[0]).orElse(Double.NaN), 1, Double.NaN, OptionalInt.empty());
        }
        if (rows.isPresent() && stays.isPresent() && switches.isPresent()) {
            double own = rows.get()[mode];
            return new Occupancy(
                    own, own / Vectors.sum(rows.get()), own / stays.get()[mode], likeliest(switches.get()[mode]));
        }
        // Under a gate the matrix is only one factor of a switch's chance.
        return model.transitions().gate().isPresent()
                ? new Occupancy(Double.NaN, Double.NaN, Double.NaN, OptionalInt.empty())
                : ofChain(model.transitions().matrix(), mode);
    }

    private static Occupancy ofChain(double[][] matrix, int mode) {
        double[] shares = Transitions.markov(matrix).initial();
        boolean recurrent = IntStream.range(0, matrix.length).allMatch(k -> shares[k] > 0 && matrix[k][k] < 1);
        double[] exits = matrix[mode].clone();
        exits[mode] = 0;
        double leaving = Vectors.sum(exits);
        return new Occupancy(
                Double.NaN,
                recurrent ? shares[mode] : Double.NaN,
                leaving > 0 ? 1 / leaving : Double.NaN,
                likeliest(exits));
    }

    private static OptionalInt likeliest(double[] exits) {
        return Vectors.sum(exits) > 0 ? OptionalInt.of(Vectors.argMax(exits)) : OptionalInt.empty();
    }
}
