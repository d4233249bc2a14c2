package org.switchid.training.internal.pipeline;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchid.data.internal.Series;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.factors.FactorProposal;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.scoring.Fold;
import org.switchid.training.internal.selection.Estimate;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.sensors.Resolution;
import org.switchid.training.internal.structure.ModelStructure;

/** A contest's rows as the few channels of their {@link Factors}, and its results as models of all outputs again. */
final class Channelled {

    /** Of the channels. */
    final FitContext context;

    private final FitContext whole;
    private final FactorProposal.Found found;

    /** Each row's outputs, by the array of its channels, which slices share. */
    private final IdentityHashMap<double[], double[]> originals = new IdentityHashMap<>();

    private Channelled(FitContext whole, FactorProposal.Found found) {
        this.whole = whole;
        this.found = found;
        Split split = whole.split().map(this::reduced);
        context = new FitContext(
                whole.settings(),
                whole.structure(),
                whole.factory().ofChannels(found.factors().channels(), found.rest()),
                split,
                Resolution.noiseFloors(split.all()),
                whole.workers());
    }

    /** Where the data have such factors, and the networks can be mixed. */
    static Optional<Channelled> of(FitContext context) {
        return Optional.of(context)
                .filter(any -> context.factory().holdsLinearModels()
                        && context.settings().estimateNoise())
                .flatMap(any -> FactorProposal.of(context.split().all()))
                .map(found -> new Channelled(context, found));
    }

    private List<Series> reduced(List<Series> data) {
        List<Series> reduced = found.factors().reduced(data);
        for (int r = 0; r < data.size(); r++) {
            for (int t = 0; t < data.get(r).rows(); t++) {
                originals.put(reduced.get(r).outputs[t], data.get(r).outputs[t]);
            }
        }
        return reduced;
    }

    SwitchingModel restored(SwitchingModel model, ModelStructure structure) {
        return found.factors()
                .restored(
                        model,
                        whole.factory(),
                        whole.settings().architecture().activation(),
                        structure.form() == ModelStructure.Form.REGRESSION,
                        whole.settings().statesFollowData());
    }

    Estimate restored(Estimate estimate) {
        ModelStructure structure = estimate.run().structure();
        return new Estimate(
                restored(estimate.model(), structure),
                estimate.run(),
                estimate.table(),
                estimate.folds().stream()
                        .map(fold -> new Fold(
                                restored(fold.model(), structure), restored(fold.seen()), restored(fold.unseen())))
                        .toList(),
                Stream.concat(estimate.warnings().stream(), found.warnings().stream())
                        .toList(),
                estimate.alternatives().stream().map(this::restored).toList());
    }

    private List<Series> restored(List<Series> data) {
        return data.stream()
                .map(series -> new Series(
                        series.inputs,
                        Arrays.stream(series.outputs).map(originals::get).toArray(double[][]::new),
                        series.known))
                .toList();
    }
}
