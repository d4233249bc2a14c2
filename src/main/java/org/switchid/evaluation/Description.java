package org.switchid.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.switchid.evaluation.internal.DescriptionText;
import org.switchid.evaluation.internal.ModeStatistics;
import org.switchid.evaluation.internal.Portraits;
import org.switchid.inference.Linearisation;
import org.switchid.model.SwitchingModel;

/**
 * What each mode of a model is, in the user's units. Times are in rows, and NaN stands for a number that the model does not tell.
 * {@link #toString} is the whole as text, whose wording may differ between releases. Immutable.
 */
public final class Description {
    private final SwitchingModel model;
    private final List<Portrait> modes;

    /**
     * One mode. A model without statistics of its training gives its shares and stays by its transition matrix, unless it has a
     * gate, and its levels at rest under its usual inputs.
     *
     * @param mode its number
     * @param name its label in the training data, or "mode 0"
     * @param sentence what sets it apart
     * @param share of the training rows
     * @param stay the mean length of its stays
     * @param next the mode that most often follows it
     * @param inputs each input in its rows
     * @param outputs each output in its rows
     * @param noise for each output, the standard deviation of the error one row ahead
     * @param responses of each output to each input. A word of a column counts from its commonest word, which has none
     * @param linearisation of this mode alone, about the inputs' levels and its mean state, if it has slopes there
     */
    public record Portrait(
            int mode,
            String name,
            String sentence,
            double share,
            double stay,
            OptionalInt next,
            List<Level> inputs,
            List<Level> outputs,
            List<Double> noise,
            List<Response> responses,
            Optional<Linearisation> linearisation) {
        /** Copies the lists. */
        public Portrait {
            inputs = List.copyOf(inputs);
            outputs = List.copyOf(outputs);
            noise = List.copyOf(noise);
            responses = List.copyOf(responses);
        }
    }

    /**
     * Where a signal lies in a mode.
     *
     * @param name the column's
     * @param mean its mean
     * @param spread its standard deviation
     */
    public record Level(String name, double mean, double spread) {}

    /**
     * What an output does after a small step in an input, per unit of that step.
     *
     * @param input the input's name
     * @param output the output's name
     * @param course the kind of response, which decides the numbers that it has
     * @param gain the lasting change
     * @param gainInStay the change after a typical stay
     * @param rate the change per row, if the output integrates
     * @param timeConstant of the first-order lag with dead time that fits, or of the fading of an oscillation
     * @param delay that lag's dead time
     * @param period of the oscillation, if there is one
     * @param settlingTime until the output stays within 5% of its change. If it exceeds the stay, the gain is extrapolated
     */
    public record Response(
            String input,
            String output,
            Course course,
            double gain,
            double gainInStay,
            double rate,
            double timeConstant,
            double delay,
            double period,
            double settlingTime) {}

    /** The kinds of response. */
    public enum Course {
        /** The output comes to a new level. */
        SETTLES,
        /** The input's usual moves are lost in the output's noise, so no times are given. */
        FAINT,
        /** The output goes on moving at a steady pace, for as long as the data could show. It has no finite gain. */
        INTEGRATES,
        /** The output runs away, or goes on swinging. */
        UNSETTLED,
        /** In this mode the input stood still or only ran through quick cycles, so the data does not show its lasting effect. */
        UNEXCITED,
        /** The maps have no slope at the operating point. */
        UNKNOWN
    }

    private Description(SwitchingModel model) {
        this.model = model;
        modes = Portraits.of(model);
    }

    /** Describes any model. It needs no data. */
    public static Description of(SwitchingModel model) {
        return new Description(model);
    }

    /** The modes, in the model's order. */
    public List<Portrait> modes() {
        return modes;
    }

    /** The model's sampling step, if it is known to be in seconds: the training data had time stamps or clocks. */
    public OptionalDouble secondsPerRow() {
        return ModeStatistics.isStepInSeconds(model) ? model.samplingStep() : OptionalDouble.empty();
    }

    /** The short form: each mode's share, stay, next mode and sentence. */
    public String summary() {
        return DescriptionText.summary(model, modes);
    }

    @Override
    public String toString() {
        return DescriptionText.whole(model, modes);
    }
}
