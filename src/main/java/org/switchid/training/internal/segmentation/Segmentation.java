package org.switchid.training.internal.segmentation;

import java.util.List;
import org.switchid.data.internal.Series;

/**
 * A mode for every row, and what speaks for it.
 *
 * @param path over the recordings, one after another
 * @param switchCost the cost of a switch under which it was found
 * @param gain its log-evidence against one mode
 * @param merit what segmentations are ranked by
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record Segmentation(int[] path, double switchCost, double gain, double merit) {
    /** The data that it was found on, with its modes. */
    public List<Series> on(List<Series> data) {
        return Paths.on(data, path);
    }
}
