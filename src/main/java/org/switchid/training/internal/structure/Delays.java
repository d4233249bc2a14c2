package org.switchid.training.internal.structure;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Series;
import org.switchid.evaluation.internal.LinearBaseline;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.parameters.ParameterizedModel;

/**
 * Each input's dead time. Training sees the inputs shifted by it, and the finished model gets a chain of states that does
 * the shifting, so that it is an ordinary model to everything that runs it.
 *
 * @param rows for each input
 */
public record Delays(List<Integer> rows) {
    /** Where release 0.2.0 kept them, among a model's statistics. */
    private static final String STATISTIC = "inputs.delays";

    /** No delay for any of these inputs. */
    public static Delays none(int inputs) {
        return new Delays(Collections.nCopies(inputs, 0));
    }

    /** Those on record for a model, if it still has their chain as it was made. */
    static Delays of(SwitchingModel model, @Nullable String saved) {
        int inputs = model.columns().inputs().size();
        Delays recorded = new Delays(
                saved != null
                        ? Pattern.compile("\\d{1,3}")
                                .matcher(saved)
                                .results()
                                .map(one -> Integer.valueOf(one.group()))
                                .toList()
                        : model.statistics().getOrDefault(STATISTIC, List.of()).stream()
                                .map(one -> Math.max(0, one.intValue()))
                                .toList());
        boolean possible = recorded.rows.size() == inputs
                && recorded.total() < model.states()
                && model.modes().stream().allMatch(LinearStart::suits);
        return possible
                        && Arrays.equals(
                                weights(model),
                                weights(recorded.restored(recorded.removedFrom(model), activation(model))))
                ? recorded
                : none(inputs);
    }

    private static double[] weights(SwitchingModel model) {
        return new ParameterizedModel(model, Sharing.NONE).weights;
    }

    static Activation activation(SwitchingModel model) {
        return TrainingSettings.of(model).build().architecture().activation();
    }

    /** These after the others. */
    public Delays plus(Delays others) {
        return new Delays(IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i) + others.rows.get(i))
                .toList());
    }

    /** The states that the chain takes. */
    public int total() {
        return rows.stream().mapToInt(Integer::intValue).sum();
    }

    /** The data with each input as it was so many rows before. The first rows, which have no such past, are left out. */
    public List<Series> shifted(List<Series> data) {
        int longest = rows.stream().mapToInt(Integer::intValue).max().orElse(0);
        double[] delays = rows.stream().mapToDouble(Integer::doubleValue).toArray();
        return data.stream()
                .map(series -> LinearBaseline.delayed(series, delays)
                        .slice(Math.min(longest, series.rows() - 1), series.rows()))
                .toList();
    }

    /** A model of shifted inputs, whose hidden layers have this activation, as one of the inputs as they come. */
    public SwitchingModel restored(SwitchingModel model, Activation activation) {
        return total() == 0 ? model : line(model.states()).addedTo(model, activation);
    }

    /** The reverse of {@link #restored}. */
    public SwitchingModel removedFrom(SwitchingModel model) {
        return total() == 0 ? model : line(model.states() - total()).removedFrom(model, activation(model));
    }

    private AddedStates line(int states) {
        return AddedStates.delaying(
                states, rows.stream().mapToInt(Integer::intValue).toArray());
    }
}
