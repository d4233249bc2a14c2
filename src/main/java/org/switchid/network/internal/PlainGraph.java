package org.switchid.network.internal;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.FrozenVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.BatchNormalization;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayerWithBackprop;
import org.nd4j.linalg.activations.impl.ActivationRReLU;
import org.switchid.data.internal.Checks;

/**
 * Strips a graph of what serves DL4J's own training only: losses, dropout and weight noise. What is left computes the
 * same function from the same weights, and its backward pass is that function's Jacobian.
 */
final class PlainGraph {
    private PlainGraph() {}

    /** A stripped copy. */
    static ComputationGraphConfiguration of(ComputationGraphConfiguration original) {
        ComputationGraphConfiguration copy = original.clone();
        copy.getVertices().forEach((name, vertex) -> {
            Checks.require(!(vertex instanceof FrozenVertex), "vertex '%s' is frozen, so it has no Jacobian", name);
            if (vertex instanceof LayerVertex layer) {
                layer.getLayerConf().setLayer(plain(name, layer.getLayerConf().getLayer()));
            }
        });
        return copy;
    }

    private static Layer plain(String name, Layer layer) {
        Checks.require(
                !(layer instanceof FrozenLayer || layer instanceof FrozenLayerWithBackprop),
                "layer '%s' is frozen, so it has no Jacobian",
                name);
        Checks.require(
                !(layer instanceof BatchNormalization
                        || (layer instanceof BaseLayer base && base.getActivationFn() instanceof ActivationRReLU)),
                "layer '%s' computes another function in training than in use, so it has no Jacobian",
                name);
        if (layer instanceof OutputLayer output) {
            return new DenseLayer.Builder()
                    .name(name)
                    .nIn(output.getNIn())
                    .nOut(output.getNOut())
                    .hasBias(output.hasBias())
                    .activation(output.getActivationFn())
                    .build();
        } else if (layer instanceof LossLayer loss) {
            return new ActivationLayer.Builder()
                    .name(name)
                    .activation(loss.getActivationFn())
                    .build();
        } else if (layer instanceof BaseLayer base) {
            base.setWeightNoise(null);
        }
        layer.setIDropout(null);
        return layer;
    }
}
