package org.switchid;

import java.nio.file.Path;
import java.util.List;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Version;
import org.switchid.evaluation.Description;
import org.switchid.evaluation.Evaluation;
import org.switchid.export.Export;
import org.switchid.inference.Inference;
import org.switchid.io.ModelFile;
import org.switchid.io.RecordingReader;
import org.switchid.model.SwitchingModel;
import org.switchid.training.EmTrainer;
import org.switchid.training.Fit;
import org.switchid.training.TrainingSettings;

/**
 * The front door: the common job in a few calls.
 *
 * <pre>{@code
 * Recording run = SwitchId.read(path, List.of("current", "voltage"), List.of("soc"));
 * Fit fit = SwitchId.fit(SwitchId.settings().modes(2).states(3).build(), run);
 * Trajectory modes = SwitchId.infer(fit.model()).segment(run);
 * }</pre>
 */
public final class SwitchId {
    private SwitchId() {}

    /** Reads these columns of a file. {@link RecordingReader} has the options. */
    public static Recording read(Path file, List<String> inputs, List<String> outputs) {
        return RecordingReader.inputs(inputs.toArray(String[]::new))
                .outputs(outputs.toArray(String[]::new))
                .read(file);
    }

    /** The default settings, to change and build. */
    public static TrainingSettings.Builder settings() {
        return TrainingSettings.builder();
    }

    /** Learns a model. {@link EmTrainer} adds listeners and cancellation. */
    public static Fit fit(TrainingSettings settings, Recording... recordings) {
        return new EmTrainer(settings).fit(recordings);
    }

    /** What each mode is: its share, levels, noise, gains and time constants, and what sets it apart. */
    public static Description describe(SwitchingModel model) {
        return Description.of(model);
    }

    /** Segments, predicts, simulates and filters with a model. */
    public static Inference infer(SwitchingModel model) {
        return Inference.of(model);
    }

    /** Every kind of score, with no warm-up. */
    public static Evaluation evaluate(SwitchingModel model, Recording... recordings) {
        return Evaluation.of(model, Dataset.of(recordings), 0);
    }

    /** Saves a model. */
    public static void save(SwitchingModel model, Path file) {
        ModelFile.save(model, file);
    }

    /** Opens a saved model. */
    public static SwitchingModel load(Path file) {
        return ModelFile.load(file);
    }

    /** Writes a model's filter into a folder, as code that runs without Java. */
    public static Export.Result export(SwitchingModel model, Export.Target target, Path folder) {
        return Export.write(model, target, folder);
    }

    /** The library's version. */
    public static String version() {
        return Version.current();
    }
}
