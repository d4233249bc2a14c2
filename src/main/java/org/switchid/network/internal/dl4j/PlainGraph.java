package org.switchid.network.internal.dl4j;

import java.util.Set;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.FrozenVertex;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.graph.rnn.LastTimeStepVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.BaseRecurrentLayer;
import org.deeplearning4j.nn.conf.layers.BatchNormalization;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.RecurrentAttentionLayer;
import org.deeplearning4j.nn.conf.layers.RnnLossLayer;
import org.deeplearning4j.nn.conf.layers.RnnOutputLayer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayerWithBackprop;
import org.deeplearning4j.nn.conf.layers.misc.RepeatVector;
import org.deeplearning4j.nn.conf.layers.recurrent.Bidirectional;
import org.deeplearning4j.nn.conf.layers.util.MaskZeroLayer;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationELU;
import org.nd4j.linalg.activations.impl.ActivationRReLU;
import org.switchid.data.internal.Checks;

/**
 * Strips a graph of what serves DL4J's own training only: losses, dropout and weight noise. What is left computes the
 * same function from the same weights, and its backward pass is that function's Jacobian.
 */
public final class PlainGraph {
    private static final Set<String> SEQUENCE_PACKAGES =
            Set.of(Bidirectional.class.getPackageName(), LastTimeStepVertex.class.getPackageName());

    private PlainGraph() {}

    /** A stripped copy. */
    public static ComputationGraphConfiguration of(ComputationGraphConfiguration original) {
        ComputationGraphConfiguration copy = Configurations.copy(original);
        copy.getVertices().forEach((name, vertex) -> {
            requireNoSequence(
                    name,
                    vertex instanceof LayerVertex layer ? layer.getLayerConf().getLayer() : vertex);
            Checks.require(!(vertex instanceof FrozenVertex), "vertex '%s' is frozen, so it has no Jacobian", name);
            if (vertex instanceof LayerVertex layer) {
                layer.getLayerConf().setLayer(plain(name, layer.getLayerConf().getLayer()));
            }
        });
        return copy;
    }

    /** The same, for the slow path: DL4J's backward pass of an ELU ignores its parameter, so this mends it. */
    public static ComputationGraphConfiguration withExactSlopes(ComputationGraphConfiguration original) {
        ComputationGraphConfiguration copy = of(original);
        for (GraphVertex vertex : copy.getVertices().values()) {
            Layer layer =
                    vertex instanceof LayerVertex holder ? holder.getLayerConf().getLayer() : null;
            if (layer instanceof BaseLayer base) {
                base.setActivationFn(exact(base.getActivationFn()));
            } else if (layer instanceof ActivationLayer plain) {
                plain.setActivationFn(exact(plain.getActivationFn()));
            }
        }
        return copy;
    }

    private static IActivation exact(IActivation function) {
        return function instanceof ActivationELU elu && elu.getClass() == ActivationELU.class
                ? new ExactElu(elu.getAlpha())
                : function;
    }

    private static void requireNoSequence(String name, Object part) {
        Checks.require(
                !(part instanceof BaseRecurrentLayer
                        || part instanceof RnnOutputLayer
                        || part instanceof RnnLossLayer
                        || part instanceof RecurrentAttentionLayer
                        || part instanceof RepeatVector
                        || part instanceof MaskZeroLayer
                        || SEQUENCE_PACKAGES.contains(part.getClass().getPackageName())),
                "'%s' (%s) works on sequences, but a network maps one row, and the model's state is its memory: for a"
                        + " recurrent unit, set cell to Cell.LSTM or Cell.GRU in the settings, or take a network from"
                        + " Cell.network",
                name,
                part.getClass().getSimpleName());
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
