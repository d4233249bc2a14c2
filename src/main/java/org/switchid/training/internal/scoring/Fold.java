package org.switchid.training.internal.scoring;

import java.util.List;
import org.switchid.data.internal.Series;
import org.switchid.inference.internal.novelty.NoveltyDetector;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.sampling.Split;

/**
 * Rows that a model has not learned from.
 *
 * @param model fitted without them
 * @param seen the rows that it did learn from
 * @param unseen the others. The first rows of each only let a filter settle.
 */
public record Fold(SwitchingModel model, List<Series> seen, List<Series> unseen) {
    /** The split's held-out rows, for a model of its training rows; none if it has none. */
    public static List<Fold> of(SwitchingModel model, Split split) {
        List<Series> unseen = split.heldOut().stream()
                .map(stretch -> stretch.after(NoveltyDetector.ROWS))
                .toList();
        return unseen.isEmpty() ? List.of() : List.of(new Fold(model, split.training(), unseen));
    }
}
