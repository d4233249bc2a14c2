package org.switchid.inference.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.data.Scale;
import org.switchid.data.internal.FoundRows;
import org.switchid.data.internal.Phrases;
import org.switchid.inference.internal.Applicability;
import org.switchid.model.Range;
import org.switchid.model.SwitchingModel;

/** What speaks against trusting a model on a recording. The warnings come with its last piece. */
public final class InputWarnings implements Function<Piece, List<String>> {

    private final SwitchingModel model;
    private final WildInputs screen;
    private final FoundRows[] outside;
    private final FoundRows[] wild;

    public InputWarnings(SwitchingModel model) {
        this.model = model;
        screen = new WildInputs(model);
        outside = new FoundRows[model.columns().inputs().size()];
        wild = new FoundRows[outside.length];
    }

    @Override
    public List<String> apply(Piece piece) {
        Recording rows = piece.rows();
        Applicability.requireColumns(model, rows);
        Seasons.requireTimes(model, rows);
        if (piece.firstRow() == 0) {
            screen.reset();
            Arrays.setAll(outside, i -> new FoundRows());
            Arrays.setAll(wild, i -> new FoundRows());
        }
        for (int i = 0; i < outside.length; i++) {
            Scale scale = model.scaling().inputs().get(i);
            for (int t = 0; t < rows.rows(); t++) {
                double value = rows.input(t, i);
                if (i < model.inputRanges().size()
                        && Applicability.isOutside(model.inputRanges().get(i), value)) {
                    outside[i].add(piece.firstRow() + t, value);
                }
                if (screen.passesOver(i, scale.apply(value))) {
                    wild[i].add(piece.firstRow() + t, value);
                }
            }
        }
        return piece.isLast() ? warnings(rows, piece.firstRow() + rows.rows()) : List.of();
    }

    private List<String> warnings(Recording recording, long rows) {
        List<String> warnings = new ArrayList<>();
        Applicability.otherStep(model, recording).ifPresent(warnings::add);
        for (int i = 0; i < outside.length; i++) {
            if (outside[i].count() > 0) {
                Range range = model.inputRanges().get(i);
                warnings.add(String.format(
                        Locale.ROOT,
                        "%s: input '%s' is outside the training range %s in %d of %d rows, first in row %d (counted from 0), where it is %s",
                        recording.name(),
                        model.columns().inputs().get(i),
                        Applicability.shown(range),
                        outside[i].count(),
                        rows,
                        outside[i].firstRow(),
                        Applicability.shown(outside[i].firstValue(), range)));
            }
        }
        for (int i = 0; i < wild.length; i++) {
            Phrases.wildInput(recording, i, wild[i]).ifPresent(warnings::add);
        }
        return List.copyOf(warnings);
    }
}
