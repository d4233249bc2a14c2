package org.switchid.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.Dataset;
import org.switchid.inference.Inference;
import org.switchid.training.EmTrainer;
import org.switchid.training.Fit;
import org.switchid.training.TrainingSettings;

/** A fit under one seed, with the processor time that it took on all threads together. */
public record SeededFit(Fit fit, double cpuSeconds) {
    /** Five, unless {@code -Dseeds} says otherwise. */
    static final int SEEDS = Integer.getInteger("seeds", 5);

    static List<SeededFit> overSeeds(TrainingSettings.Builder settings, Dataset data) {
        return overSeeds(SEEDS, settings, data);
    }

    static List<SeededFit> overSeeds(int seeds, TrainingSettings.Builder settings, Dataset data) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> of(settings.seed(seed).build(), data))
                .toList();
    }

    public static SeededFit of(TrainingSettings settings, Dataset data) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long before = system.getProcessCpuTime();
        Fit fit = new EmTrainer(settings).fit(data);
        return new SeededFit(fit, (system.getProcessCpuTime() - before) / 1e9);
    }

    Inference inference() {
        return Inference.of(fit.model());
    }

    /** The longest time of these fits. */
    static String longest(List<SeededFit> fits) {
        return Table.number(Summary.of(fits, SeededFit::cpuSeconds).highest(), 0);
    }
}
