package org.switchid.inference.internal.rows;

import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.Applicability;
import org.switchid.model.SwitchingModel;

/**
 * A recording as a model's maps see it.
 *
 * @param seasons what was taken off the scaled outputs, {@code [output][row]}; no outputs if the model has no seasons
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ScaledRows(Series series, double[][] seasons) {
    /** A whole recording, with its known modes. */
    public static ScaledRows of(SwitchingModel model, Recording recording) {
        Applicability.requireColumns(model, recording);
        return new ScaledRow(model).take(recording);
    }

    /** What was taken off one scaled output. */
    public double season(int output, int row) {
        return seasons.length == 0 ? 0 : seasons[output][row];
    }
}
