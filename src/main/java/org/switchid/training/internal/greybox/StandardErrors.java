package org.switchid.training.internal.greybox;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.inference.internal.Statistics;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;
import org.switchid.training.Sharing;
import org.switchid.training.internal.parameters.ParameterizedModel;

/** The standard errors of a model's weights, which its statistics hold network by network. */
public final class StandardErrors {
    private static final String PREFIX = "standardErrors.";

    private StandardErrors() {}

    /** Each mode's two, and then the gate. */
    static List<Network> networks(SwitchingModel model) {
        return Stream.concat(
                        model.modes().stream().flatMap(mode -> Stream.of(mode.stateNetwork(), mode.outputNetwork())),
                        model.transitions().gate().map(ModeMap::network).stream())
                .toList();
    }

    /** @param errors in the order of a {@link ParameterizedModel} */
    static SwitchingModel savedIn(SwitchingModel model, Sharing sharing, double[] errors) {
        ParameterizedModel places = new ParameterizedModel(model, sharing);
        List<Network> networks = networks(model);
        SwitchingModel with = model;
        for (int i = 0; i < networks.size(); i++) {
            int size = networks.get(i).weightCount();
            int first = i == 2 * model.modes().size()
                    ? errors.length - size
                    : i % 2 == 0 ? places.stateOffset(i / 2) : places.outputOffset(i / 2);
            with = Statistics.with(with, PREFIX + i, Arrays.copyOfRange(errors, first, first + size));
        }
        return with;
    }

    /** The model with those of another of the same weights, if that has any. */
    public static SwitchingModel copied(SwitchingModel from, SwitchingModel to) {
        Map<String, List<Double>> all = new HashMap<>(to.statistics());
        from.statistics().forEach((name, values) -> {
            if (name.startsWith(PREFIX)) {
                all.put(name, values);
            }
        });
        return to.toBuilder().statistics(all).build();
    }

    /** Those of one of the model's networks. */
    public static double[] of(SwitchingModel model, Network network) {
        int index = networks(model).indexOf(network);
        Checks.require(index >= 0, "the network is none of the fitted model's: take it from Fit.model()");
        double[] errors = Statistics.of(model, PREFIX + index, network.weightCount())
                .orElseThrow(() -> new BadInputException(
                        "only a grey box has standard errors: a fit that starts from a model which was built by hand, with at most "
                                + GreyBoxFit.MOST_WEIGHTS + " free weights in graphs of your own"));
        return Arrays.stream(errors)
                .map(error -> error == Double.MAX_VALUE ? Double.POSITIVE_INFINITY : error)
                .toArray();
    }

    static boolean areIn(SwitchingModel model) {
        return model.statistics().containsKey(PREFIX + 0);
    }
}
