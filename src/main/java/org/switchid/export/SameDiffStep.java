package org.switchid.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.BadInputException;
import org.switchid.data.Scale;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;
import org.switchid.export.internal.ExportedMap;
import org.switchid.export.internal.ExportedModel;
import org.switchid.export.internal.SameDiffMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.internal.Program.Span;
import org.switchid.network.internal.dl4j.Workspaces;

/**
 * One step of a model in a SameDiff graph: in the user's units, in doubles, and differentiable by state, inputs and the modes' weights.
 * It is the model without its noise. Its weights are constants.
 *
 * @param outputs {@code [batch, outputs]}
 * @param nextState {@code [batch, states]}
 */
public record SameDiffStep(SDVariable outputs, SDVariable nextState) {
    /**
     * A graph of one step. Its placeholders are "x", "u" and "mode", as in {@link #of}, and its results "y" and "x_next".
     * {@code x0} holds the first state. A model with a gate also has {@code gate}, as in {@link #gate}.
     */
    public static SameDiff graph(SwitchingModel model) {
        requireNoSeasons(model);
        return Workspaces.outside(() -> {
            SameDiff graph = SameDiff.create();
            SDVariable state = graph.placeHolder("x", DataType.DOUBLE, -1, model.states());
            SDVariable inputs = graph.placeHolder(
                    "u", DataType.DOUBLE, -1, model.columns().inputs().size());
            SameDiffStep step = of(
                    model,
                    state,
                    inputs,
                    graph.placeHolder("mode", DataType.DOUBLE, -1, model.modes().size()));
            graph.identity("y", step.outputs);
            graph.identity("x_next", step.nextState);
            graph.constant(
                    "x0", Nd4j.createFromArray(model.initialState().mean()).reshape(1, model.states()));
            model.transitions().gate().ifPresent(any -> graph.identity("gate", gate(model, state, inputs)));
            return graph;
        });
    }

    /**
     * Adds a step to the graph of these variables. Call it once for each row of a horizon.
     *
     * @param state {@code [batch, states]}
     * @param inputs {@code [batch, inputs]}; not read if the model has none
     * @param mode {@code [batch, modes]}: each mode's weight, such as 1 for one mode and 0 for the others
     * @throws org.switchid.data.BadInputException for a model with seasons, a Java function, or a layer that does not compile
     */
    public static SameDiffStep of(SwitchingModel model, SDVariable state, SDVariable inputs, SDVariable mode) {
        requireNoSeasons(model);
        ExportedModel maps = ExportedModel.of(model);
        return Workspaces.outside(() -> {
            Map<Span, SDVariable> arguments = arguments(model, state, inputs);
            List<Scale> scales = model.scaling().outputs();
            return new SameDiffStep(
                    mixed(maps.outputMaps, arguments, mode)
                            .mul(row(state, scales, Scale::spread))
                            .add(row(state, scales, Scale::centre)),
                    mixed(maps.stateMaps, arguments, mode));
        });
    }

    /** Adds the softmax of a model's gate, {@code [batch, modes]}. For blended modes these are the weights that the model itself gives them. */
    public static SDVariable gate(SwitchingModel model, SDVariable state, SDVariable inputs) {
        ExportedMap gate =
                ExportedModel.of(model).gate.orElseThrow(() -> new BadInputException("the model has no gate"));
        SameDiff graph = state.getSameDiff();
        return Workspaces.outside(
                () -> graph.nn.softmax(SameDiffMap.of(graph, gate, arguments(model, state, inputs)), 1));
    }

    private static void requireNoSeasons(SwitchingModel model) {
        Checks.require(
                model.seasons().isEmpty(),
                "a SameDiff step has no clock, and so cannot hold the model's seasons: fit it with %s",
                Option.NO_PERIOD);
    }

    private static Map<Span, SDVariable> arguments(SwitchingModel model, SDVariable state, SDVariable inputs) {
        List<Scale> scales = model.scaling().inputs();
        Map<Span, SDVariable> arguments = new LinkedHashMap<>();
        arguments.put(new Span(0, model.states()), state);
        if (!scales.isEmpty()) {
            arguments.put(
                    new Span(model.states(), scales.size()),
                    inputs.sub(row(state, scales, Scale::centre)).div(row(state, scales, Scale::spread)));
        }
        return arguments;
    }

    private static SDVariable row(SDVariable beside, List<Scale> scales, ToDoubleFunction<Scale> part) {
        return SameDiffMap.constant(
                beside.getSameDiff(), 1, scales.size(), (row, column) -> part.applyAsDouble(scales.get(column)));
    }

    private static SDVariable mixed(List<ExportedMap> maps, Map<Span, SDVariable> arguments, SDVariable mode) {
        SameDiff graph = mode.getSameDiff();
        return IntStream.range(0, maps.size())
                .mapToObj(k -> SameDiffMap.of(graph, maps.get(k), arguments)
                        .mul(SameDiffMap.times(
                                mode,
                                maps.size(),
                                maps.get(k).program().output().size(),
                                (row, column) -> row == k ? 1 : 0)))
                .reduce(SDVariable::add)
                .orElseThrow();
    }
}
