package org.switchid.network.internal.dl4j;

import java.util.ArrayList;
import java.util.List;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.BaseOutputLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.lossfunctions.ILossFunction;
import org.nd4j.linalg.lossfunctions.impl.LossL2;

/** What a graph asks of DL4J's training that the EKF does not do. */
public final class IgnoredSettings {
    private IgnoredSettings() {}

    /** A warning for each layer that has such settings. */
    public static List<String> of(ComputationGraph graph) {
        List<String> warnings = new ArrayList<>();
        graph.getConfiguration().getVertices().forEach((name, vertex) -> {
            List<String> ignored = vertex instanceof LayerVertex holder
                    ? of(holder.getLayerConf().getLayer())
                    : List.of();
            if (!ignored.isEmpty()) {
                warnings.add("the EKF ignores the " + String.join(" and ", ignored) + " of layer '" + name + "'");
            }
        });
        return warnings;
    }

    private static List<String> of(Layer layer) {
        List<String> ignored = new ArrayList<>();
        if (layer.getIDropout() != null) {
            ignored.add("dropout");
        }
        if (layer instanceof BaseLayer base && base.getWeightNoise() != null) {
            ignored.add("weight noise");
        }
        if (layer instanceof BaseLayer base && (any(base.getRegularization()) || any(base.getRegularizationBias()))) {
            ignored.add("regularisation");
        }
        ILossFunction loss = layer instanceof BaseOutputLayer output
                ? output.getLossFn()
                : layer instanceof LossLayer last ? last.getLossFn() : null;
        if (loss != null && !(loss instanceof LossL2 squares && squares.getWeights() == null)) {
            ignored.add("loss " + loss.getClass().getSimpleName());
        }
        return ignored;
    }

    private static boolean any(@Nullable List<?> list) {
        return list != null && !list.isEmpty();
    }
}
