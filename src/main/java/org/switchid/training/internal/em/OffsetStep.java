package org.switchid.training.internal.em;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.model.Mode;
import org.switchid.model.SwitchingModel;
import org.switchid.training.internal.init.Indicators;
import org.switchid.training.internal.init.LinearStart;
import org.switchid.training.internal.mstep.SwitchCosts;
import org.switchid.training.internal.mstep.TransitionCounts;
import org.switchid.training.internal.parameters.Affine;
import org.switchid.training.internal.selection.FitContext;

/**
 * Fits one linear system that an unlogged input drives, such as a heater or a pump: the modes differ in their constant terms
 * alone. The EKF trains it as one mode, with an indicator of each other mode as a further input. Modes with maps of their own
 * could each follow half a cycle of such a plant, and so would not tell when the input switches.
 */
public final class OffsetStep implements MStep {
    private final FitContext context;
    private final MStep single;
    private final SwitchingModel template;
    private final int inputs;

    private OffsetStep(FitContext context, MStep single, SwitchingModel template) {
        this.context = context;
        this.single = single;
        this.template = template;
        inputs = context.factory().columns.inputs().size();
    }

    /**
     * Starts from a subspace fit along these modes, if their rows allow one.
     *
     * @param context whose networks are linear
     * @param direct whether a mode moves the outputs of its own row, or acts through the state alone
     */
    public static Optional<MStep> start(FitContext context, List<Series> paths, boolean direct) {
        int modes = context.settings().modes();
        int inputs = context.factory().columns.inputs().size();
        FitContext wide = context.withMoreInputs(modes - 1);
        SwitchingModel template = wide.factory().random(new SplittableRandom(0));
        return LinearStart.subspace(template.states(), Indicators.added(paths, modes, false))
                .map(start -> direct ? start : start.withoutFeedthroughFrom(template.states() + inputs))
                .map(start -> new OffsetStep(context, new EkfStep(wide, start.appliedTo(template)), template));
    }

    @Override
    public SwitchingModel maximise(List<Series> paths) {
        int modes = context.settings().modes();
        SwitchingModel one = single.maximise(Indicators.added(paths, modes, false));
        Mode noise = one.modes().get(0);
        Affine wide = Affine.of(noise);
        return context.factory()
                .linear(
                        IntStream.range(0, modes)
                                .mapToObj(k -> Indicators.inMode(wide, k, inputs, false))
                                .toList(),
                        k -> noise.processNoise(),
                        k -> noise.measurementNoise())
                .transitions(TransitionCounts.of(
                        modes, paths, SwitchCosts.forDwell(context.settings().dwell())))
                .initialState(one.initialState())
                .outlierThreshold(one.outlierThreshold())
                .degreesOfFreedom(one.degreesOfFreedom())
                .build();
    }

    @Override
    public MStep from(SwitchingModel model) {
        List<Affine> modes = model.modes().stream().map(Affine::of).toList();
        Mode like = model.modes().get(0);
        Mode wide = new Affine(widened(modes, Affine::stateMap), widened(modes, Affine::outputMap))
                .toMode(template.modes().get(0))
                .withNoise(like.processNoise(), like.measurementNoise());
        return new OffsetStep(
                context,
                single.from(template.toBuilder()
                        .modes(List.of(wide))
                        .initialState(model.initialState())
                        .build()),
                template);
    }

    /** The reverse of {@link Indicators#inMode}. */
    private static double[][] widened(List<Affine> modes, Function<Affine, double[][]> map) {
        double[][] first = map.apply(modes.get(0));
        int constant = first[0].length - 1;
        double[][] rows = new double[first.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Arrays.copyOf(first[i], constant + modes.size());
            for (int k = 1; k < modes.size(); k++) {
                rows[i][constant + k - 1] = map.apply(modes.get(k))[i][constant] - first[i][constant];
            }
            rows[i][rows[i].length - 1] = first[i][constant];
        }
        return rows;
    }

    @Override
    public int parameters() {
        return single.parameters();
    }
}
