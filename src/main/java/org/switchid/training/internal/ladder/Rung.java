package org.switchid.training.internal.ladder;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.DivergenceException;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.decoding.BeamDecoder;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.em.FitContext;
import org.switchid.training.internal.em.MStep;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.PredictionScore;

/**
 * A model on the ladder, and how it did.
 *
 * @param model fitted to the training rows
 * @param step the M-step that gave it
 * @param decoded all rows, with the modes that it finds in them unaided
 * @param heldOut its score on the held-out rows; 0 if there are none
 * @param heldOutRows their number
 * @param evidence its log-likelihood of all rows, less what its parameters would gain by chance
 */
record Rung(SwitchingModel model, MStep step, List<Series> decoded, double heldOut, int heldOutRows, double evidence) {
    /** The log-likelihood by which two models must differ for the difference to be believed. */
    private static final double MARGIN = 3;

    /** The same on the held-out rows alone, which have also chosen the best of many iterates. */
    private static final double HELD_OUT_MARGIN = 8;

    /** What the beam found in some rows, and their log-likelihood: in all, or for the held-out rows that of one. */
    private record Pass(List<Series> decoded, double score) {
        static Pass over(SwitchingModel model, Series series) {
            BeamDecoder beam = new BeamDecoder(Dynamics.pruned(model));
            int[] path = Arrays.stream(beam.probabilities(series))
                    .mapToInt(Vectors::argMax)
                    .toArray();
            return new Pass(List.of(series.along(path)), beam.logLikelihood());
        }

        static Pass heldOut(SwitchingModel model, Split split) {
            return new Pass(
                    List.of(),
                    split.heldOut().isEmpty()
                            ? 0
                            : PredictionScore.heldOut(
                                    split, series -> over(model, series).score()));
        }
    }

    /** Scores a model, unless it diverges. */
    static Optional<Rung> of(FitContext context, SwitchingModel model, MStep step) {
        Split split = context.split().unlabelled();
        try {
            List<Series> all = split.all();
            // The last task is the held-out rows'.
            List<Pass> passes = context.workers()
                    .share(
                            IntStream.rangeClosed(0, all.size()).boxed().toList(),
                            i -> i < all.size() ? Pass.over(model, all.get(i)) : Pass.heldOut(model, split));
            List<Pass> whole = passes.subList(0, all.size());
            return Optional.of(new Rung(
                    model,
                    step,
                    whole.stream().flatMap(pass -> pass.decoded().stream()).toList(),
                    passes.get(all.size()).score(),
                    split.scoredRows(),
                    whole.stream().mapToDouble(Pass::score).sum() - 0.5 * step.parameters()));
        } catch (DivergenceException e) {
            return Optional.empty();
        }
    }

    /** Whether it predicts better than a simpler rung: on the held-out rows, and by more than chance there or on all. */
    boolean beats(Rung lower) {
        double gain = (heldOut - lower.heldOut) * heldOutRows;
        return gain > HELD_OUT_MARGIN || (gain >= 0 && evidence > lower.evidence + MARGIN);
    }
}
