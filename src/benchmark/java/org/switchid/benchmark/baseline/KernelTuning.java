package org.switchid.benchmark.baseline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.benchmark.baseline.SwitchedKernelModel.Settings;
import org.switchid.data.Recording;

/**
 * Chooses a {@link SwitchedKernelModel}'s start and settings by the likelihood of the last quarter of the training
 * rows. Their fitted error would not do: it rewards switching to follow the noise.
 */
public final class KernelTuning {
    private static final int STARTS = 24;

    private final Recording whole;
    private final Recording head;

    private record Trial(Settings settings, SwitchedKernelModel model, double score) {}

    private KernelTuning(Recording whole) {
        this.whole = whole;
        head = whole.slice(0, whole.rows() * 3 / 4);
    }

    /** Searches for the modes with stiff models, then for the settings from those modes, then fits all rows. */
    public static SwitchedKernelModel fit(Recording training, long seed) {
        KernelTuning tuning = new KernelTuning(training);
        Random random = new Random(seed);
        Trial leader = best(IntStream.range(0, STARTS)
                .mapToObj(start ->
                        tuning.trial(new Settings(1 + start % 2, 2, 1, 2 + start % 3), tuning.randomModes(random))));
        int[] modes = leader.model.modes(tuning.head);
        Trial winner =
                best(Stream.concat(Stream.of(leader), grid().stream().map(settings -> tuning.trial(settings, modes))));
        return new SwitchedKernelModel(winner.settings, training, winner.model.modes(training));
    }

    private static List<Settings> grid() {
        List<Settings> grid = new ArrayList<>();
        for (int lags : new int[] {1, 2, 3, 5, 8}) {
            for (double width : new double[] {1, 3}) {
                for (double ridge : new double[] {1e-3, 3e-2, 1}) {
                    grid.add(new Settings(lags, width, ridge, 2.5));
                    grid.add(new Settings(lags, width, ridge, 4));
                }
            }
        }
        return grid;
    }

    private static Trial best(Stream<Trial> trials) {
        return trials.max(Comparator.comparingDouble(Trial::score)).orElseThrow();
    }

    private Trial trial(Settings settings, int[] firstModes) {
        SwitchedKernelModel model = new SwitchedKernelModel(settings, head, firstModes);
        return new Trial(settings, model, model.logLikelihood(whole, head.rows()));
    }

    /** Runs whose mean length lies between 5 and 100 rows. */
    private int[] randomModes(Random random) {
        double change = 0.01 * Math.pow(20, random.nextDouble());
        int[] modes = new int[head.rows()];
        for (int t = 1; t < modes.length; t++) {
            modes[t] = random.nextDouble() < change ? 1 - modes[t - 1] : modes[t - 1];
        }
        return modes;
    }
}
