package org.switchid.training.internal.em;

import java.util.List;
import java.util.SplittableRandom;
import org.switchid.data.internal.Series;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;
import org.switchid.training.Sharing;
import org.switchid.training.Switching;
import org.switchid.training.internal.mstep.GateFit;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.structure.ModelStructure;

/** Gives the models of another M-step a gate, fitted to the same modes, unless they have one. */
public final class GatedStep implements MStep {
    private static final int STEPS = 30;

    private final FitContext context;
    private final MStep ungated;

    private GatedStep(FitContext context, MStep ungated) {
        this.context = context;
        this.ungated = ungated;
    }

    /** The step itself, unless the settings ask for driven switching. */
    public static MStep ifDriven(FitContext context, MStep step) {
        return context.settings().switching() == Switching.DRIVEN
                        && context.settings().modes() > 1
                ? new GatedStep(context, step)
                : step;
    }

    @Override
    public SwitchingModel maximise(List<Series> paths) {
        SwitchingModel model = ungated.maximise(paths);
        if (model.transitions().gate().isPresent()) {
            return model;
        }
        Network gate = context.of(context.structure().affine().as(ModelStructure.Form.LATENT, model.states()))
                .factory()
                .gate(new SplittableRandom(context.settings().seed()));
        ParameterizedModel gated = new ParameterizedModel(
                model.toBuilder()
                        .transitions(model.transitions().drivenBy(ModeMap.of(gate)))
                        .build(),
                Sharing.NONE);
        GateFit.update(gated, paths, true, STEPS);
        return gated.toModel();
    }

    @Override
    public MStep from(SwitchingModel model) {
        return new GatedStep(context, ungated.from(model));
    }

    @Override
    public int parameters() {
        return ungated.parameters();
    }
}
