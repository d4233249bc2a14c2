package org.switchid.training.internal.parameters;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.switchid.data.internal.Vectors;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.network.internal.DenseBlock;
import org.switchid.network.internal.Structure;

/**
 * The mean of several models as one model: their states side by side, in networks of the same kind with as many times the
 * units. The first member may have blended modes, whose gate then serves the whole; the others have one mode.
 */
public final class ModelAverage {
    private final List<SwitchingModel> members;
    private final Architecture architecture;
    private final int states;
    private final int inputs;

    private ModelAverage(List<SwitchingModel> members, Architecture architecture) {
        this.members = members;
        this.architecture = architecture;
        states = members.get(0).states();
        inputs = members.get(0).columns().inputs().size();
    }

    /** The members must have networks of this architecture. The initial covariance is left for the caller to estimate. */
    public static SwitchingModel of(List<SwitchingModel> members, Architecture architecture) {
        return new ModelAverage(members, architecture).model();
    }

    private SwitchingModel model() {
        SwitchingModel first = members.get(0);
        double[] start = members.stream()
                .flatMapToDouble(member -> Arrays.stream(member.initialState().mean()))
                .toArray();
        SwitchingModel.Builder average = first.toBuilder()
                .modes(IntStream.range(0, first.modes().size())
                        .mapToObj(this::mode)
                        .toList())
                .initialState(new InitialState(start, Vectors.diagonal(Vectors.filled(start.length, 1e-6))));
        first.transitions().gate().ifPresent(gate -> {
            int modes = first.modes().size();
            Network wide = ModelFactory.gateArchitecture(modes).network(start.length + inputs, modes);
            double[] weights = new double[wide.weightCount()];
            add(gate.network(), 0, false, 1, wide, weights);
            average.transitions(Transitions.blended(modes, ModeMap.of(wide.withWeights(weights))));
        });
        return average.build();
    }

    private Mode mode(int k) {
        List<Mode> parts = members.stream()
                .map(member -> member.modes().get(Math.min(k, member.modes().size() - 1)))
                .toList();
        return Mode.of(
                        join(parts.stream().map(Mode::stateNetwork).toList(), true),
                        join(parts.stream().map(Mode::outputNetwork).toList(), false))
                .withNoise(
                        parts.stream()
                                .flatMapToDouble(part -> Arrays.stream(part.processNoise()))
                                .toArray(),
                        parts.get(0).measurementNoise());
    }

    /** The networks' outputs side by side, or their mean. */
    private ModeMap join(List<Network> parts, boolean sideBySide) {
        int count = parts.size();
        Network wide = new Architecture(
                        architecture.hidden().stream().map(size -> size * count).toList(),
                        architecture.activation(),
                        architecture.linearPath())
                .network(count * states + inputs, parts.get(0).outputSize() * (sideBySide ? count : 1));
        double[] weights = new double[wide.weightCount()];
        for (int member = 0; member < count; member++) {
            add(parts.get(member), member, sideBySide, sideBySide ? 1 : 1.0 / count, wide, weights);
        }
        return ModeMap.of(wide.withWeights(weights));
    }

    /** Adds one member's weights to their places in the wide network, with this factor on its last layers. */
    private void add(Network part, int member, boolean ownOutputs, double factor, Network wide, double[] weights) {
        double[] source = part.weights();
        for (DenseBlock from : Structure.of(part).denseBlocks()) {
            DenseBlock to = Layers.named(wide, from.name()).orElseThrow();
            boolean last = Layers.last(part).contains(from);
            boolean first = Layers.first(part).contains(from);
            for (int unit = 0; unit < from.units(); unit++) {
                int row = (last && !ownOutputs) ? unit : member * from.units() + unit;
                for (int input = 0; input < from.inputs(); input++) {
                    int column = !first
                            ? member * from.inputs() + input
                            : input < states ? member * states + input : (members.size() - 1) * states + input;
                    weights[to.weight(column, row)] += (last ? factor : 1) * source[from.weight(input, unit)];
                }
                if (from.hasBias()) {
                    weights[to.bias(row)] += (last ? factor : 1) * source[from.bias(unit)];
                }
            }
        }
    }
}
