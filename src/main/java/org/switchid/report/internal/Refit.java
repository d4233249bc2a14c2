package org.switchid.report.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.model.SwitchingModel;

/**
 * How to fit again with the labels that the page downloads.
 *
 * @param shell whether the text is a command; if not, it is Java
 * @param text complete but for {@code modesOption} and the origin
 * @param modesOption the end of the command while the labels need no more than {@code mostModes}; without it, they set the number
 * @param note what the reader must know of the text
 * @param origin the saved model from which the fit went on, if any
 */
public record Refit(
        boolean shell,
        String text,
        String modesOption,
        int mostModes,
        String note,
        @Nullable Origin origin) {
    /** The name under which the page saves its labels. */
    public static final String FILE = "labels.csv";

    /**
     * A fit can go on from a saved model only while every label is one of its modes.
     *
     * @param option the part of the command that names the model
     * @param modes their words, or else their numbers
     */
    public record Origin(String option, List<String> modes) {}

    /** For a report whose program is not known. */
    public static Refit inJava(SwitchingModel model) {
        String text = """
                var unlabelled = new Dataset(data.recordings().stream().map(Recording::withoutModes).toList());
                var labelled = RecordingReader.of(data.columns()).readLabels(Path.of("%s"), unlabelled);
                var settings = TrainingSettings.of(model).modes(Math.max(%d, labelled.modeCount())).build();
                var refit = new EmTrainer(settings).fit(labelled);""".formatted(FILE, model.modes().size());
        return new Refit(false, text, "", 0, "Here model and data are those of this report.", null);
    }

    /** A setting as the reader would give it, marked as code. */
    String setting(String option, String java) {
        return "`" + (shell ? option : java) + "`";
    }
}
