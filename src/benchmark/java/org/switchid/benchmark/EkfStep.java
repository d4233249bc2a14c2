package org.switchid.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.training.EkfOptimizer;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.parameters.ParameterizedModel;

/** One EKF step of the paper's model, in the library and through DL4J. Both cycle through one record of its plant. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Measurement(iterations = 5, time = 1)
public class EkfStep implements Experiment {
    private Series series;
    private WeightEkf fast;
    private int row;
    ParameterizedModel parameters;
    Dl4jEkf rival;

    /** Starts both filters from the same random weights. */
    @Setup
    public void prepare() {
        TrainingSettings settings =
                TrainingSettings.published().modes(2).states(3).weightNoise(0).build();
        Recording recording = PaperPlants.twoMode().record(1000, 1);
        SwitchingModel model =
                EkfOptimizer.untrained(settings, Dataset.of(recording)).model();
        series = Series.of(recording, model.scaling());
        parameters = new ParameterizedModel(model, Sharing.NONE);
        fast = parameters.ekf(settings.ekf());
        rival = new Dl4jEkf(model, settings.ekf());
    }

    /** The library's step. */
    @Benchmark
    @Warmup(iterations = 3, time = 1)
    public void compiled() {
        fast.step(series.known[row], series.inputs[row], series.outputs[row]);
        row = (row + 1) % series.rows();
    }

    /** The same step through DL4J, whose far larger code takes the JIT longer. */
    @Benchmark
    @Warmup(iterations = 20, time = 1)
    public void dl4j() {
        rival.step(series.known[row], series.inputs[row], series.outputs[row]);
        row = (row + 1) % series.rows();
    }

    @Override
    public void run(Optional<Path> data, PrintStream out) throws RunnerException {
        RunResult compiled = measure("compiled");
        RunResult dl4j = measure("dl4j");
        double ratio =
                dl4j.getPrimaryResult().getScore() / compiled.getPrimaryResult().getScore();
        new Table("One EKF step", "Microseconds (99.9% interval)", "Heap bytes allocated")
                .row("switchid", time(compiled), bytes(compiled))
                .row("DL4J and ND4J", time(dl4j), bytes(dl4j))
                .print(out);
        out.printf("Ratio: %s.%n%n", Table.number(ratio, 0));
    }

    private static RunResult measure(String method) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(Pattern.quote(EkfStep.class.getName() + "." + method))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
    }

    private static String time(RunResult result) {
        return Table.number(result.getPrimaryResult().getScore(), 1) + " +/- "
                + Table.number(result.getPrimaryResult().getScoreError(), 1);
    }

    private static String bytes(RunResult result) {
        return Table.number(
                result.getSecondaryResults().get("gc.alloc.rate.norm").getScore(), 0);
    }
}
