package org.switchid.benchmark;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.benchmark.baseline.KernelTuning;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.Plant;
import org.switchid.training.EmTrainer;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;

/** A way to learn a simulated plant from 1,000 unlabelled rows. */
enum Method {
    TRUE_PLANT("True plant"),
    DEFAULT("switchid"),
    PUBLISHED("switchid, published recipe"),
    KERNEL("Kernel regression (re-implementation)"),
    SHARED("After Honkela (re-implementation)");

    static final int ROWS = 1000;

    /** Three, unless {@code -Dseeds} says otherwise. */
    static final int SEEDS = Integer.getInteger("seeds", 3);

    final String label;

    Method(String label) {
        this.label = label;
    }

    /** A learned model's outputs of the two one-step kinds. */
    record Learned(Function<Recording, double[]> fitted, Function<Recording, double[]> predicted) {
        static Learned of(SwitchingModel model) {
            Inference inference = Inference.of(model);
            return new Learned(
                    run -> inference.segment(run).outputColumn(0),
                    run -> inference.predict(run).outputColumn(0));
        }
    }

    static Recording training(Plant plant, long seed) {
        return plant.record(ROWS, seed).withoutModes();
    }

    /** One model for each seed's training record; the true plant once. */
    List<Learned> learn(Plant plant) {
        return switch (this) {
            case TRUE_PLANT -> List.of(Learned.of(plant.truth()));
            case DEFAULT -> learn(plant, TrainingSettings.builder());
            case PUBLISHED -> learn(plant, TrainingSettings.published());
            case SHARED -> learn(plant, tunedSharing(training(plant, 1)));
            case KERNEL ->
                IntStream.rangeClosed(1, SEEDS)
                        .mapToObj(seed -> KernelTuning.fit(training(plant, seed), seed))
                        .map(model -> new Learned(model::fitted, model::predicted))
                        .toList();
        };
    }

    private static List<Learned> learn(Plant plant, TrainingSettings.Builder settings) {
        return fits(plant, settings, SEEDS).stream()
                .map(fit -> Learned.of(fit.fit().model()))
                .toList();
    }

    static SeededFit fit(TrainingSettings.Builder settings, long seed, Dataset data) {
        return SeededFit.of(settings.seed(seed).threads(1).build(), data);
    }

    static List<SeededFit> fits(Plant plant, TrainingSettings.Builder settings, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> fit(settings, seed, Dataset.of(training(plant, seed))))
                .toList();
    }

    /** One pair of networks must serve both modes, so it may be larger if the last quarter of the rows says so. */
    private static TrainingSettings.Builder tunedSharing(Recording training) {
        Dataset head = Dataset.of(training.slice(0, ROWS * 3 / 4));
        Dataset tail = Dataset.of(training.slice(ROWS * 3 / 4, ROWS));
        return Stream.of(
                        TrainingSettings.builder(),
                        TrainingSettings.builder().states(4).hidden(10))
                .map(size -> size.sharing(Sharing.BOTH).threads(1))
                .map(size -> Map.entry(
                        size, new EmTrainer(size.build()).fit(head, tail).best().score()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }
}
