package org.switchid.network.internal.dl4j;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.nd4j.linalg.activations.impl.ActivationReLU;

/**
 * The JSON that DL4J writes for an {@link org.switchid.network.Architecture}'s graph. DL4J's own writer needs longer to start
 * than a small fit takes. A test holds the two equal.
 */
@SuppressWarnings("InlineFormatString") // The templates read best side by side.
public final class DenseGraphJson {
    private static final String GRAPH = """
            {"backpropType":"Standard","cacheMode":"NONE","dataType":"DOUBLE","defaultConfiguration":%s,"epochCount":0,
            "inferenceWorkspaceMode":"NONE","iterationCount":0,"networkInputs":%s,"networkOutputs":%s,"tbpttBackLength":20,
            "tbpttFwdLength":20,"topologicalOrder":null,"topologicalOrderStr":null,"trainingWorkspaceMode":"NONE",
            "validateOutputLayerConfig":true,"vertexInputs":{%s},"vertices":{%s}}""";

    private static final String SETTINGS = """
            {"cacheMode":"NONE","dataType":"DOUBLE","epochCount":0,"iterationCount":0,"layer":%s,
            "maxNumLineSearchIterations":5,"miniBatch":true,"minimize":true,"optimizationAlgo":"STOCHASTIC_GRADIENT_DESCENT",
            "seed":0,"stepFunction":null,"variables":[]}""";

    private static final String LAYER_VERTEX = """
            {"@class":"org.deeplearning4j.nn.conf.graph.LayerVertex","layerConf":%s,"outputVertex":false,"preProcessor":null}""";

    private static final String DENSE = """
            {"@class":"org.deeplearning4j.nn.conf.layers.DenseLayer","activationFn":{"@class":"%s"%s},"biasInit":0.0,
            "biasUpdater":null,"constraints":null,"gainInit":1.0,"gradientNormalization":"None",
            "gradientNormalizationThreshold":1.0,"hasBias":%s,"hasLayerNorm":false,"idropout":null,
            "iupdater":{"@class":"org.nd4j.linalg.learning.config.NoOp"},"layerName":"%s","nin":%d,"nout":%d,
            "regularization":[],"regularizationBias":[],"timeDistributedFormat":null,
            "weightInitFn":{"@class":"org.deeplearning4j.nn.weights.WeightInitConstant","value":0.0},"weightNoise":null}""";

    private static final String RELU_FIELDS = ",\"max\":null,\"negativeSlope\":null,\"threshold\":null";
    private static final String SUM =
            "{\"@class\":\"org.deeplearning4j.nn.conf.graph.ElementWiseVertex\",\"op\":\"Add\"}";

    private DenseGraphJson() {}

    /** For a configuration that an architecture has built. */
    public static String of(ComputationGraphConfiguration graph) {
        return String.format(
                Locale.ROOT,
                GRAPH,
                String.format(Locale.ROOT, SETTINGS, "null"),
                names(graph.getNetworkInputs()),
                names(graph.getNetworkOutputs()),
                graph.getVertexInputs().entrySet().stream()
                        .map(entry -> '"' + entry.getKey() + "\":" + names(entry.getValue()))
                        .collect(joining(",")),
                graph.getVertices().entrySet().stream()
                        .map(entry -> '"' + entry.getKey() + "\":" + vertex(entry.getValue()))
                        .collect(joining(",")));
    }

    private static String names(List<String> names) {
        return names.stream().collect(joining("\",\"", "[\"", "\"]"));
    }

    private static String vertex(GraphVertex vertex) {
        if (!(vertex instanceof LayerVertex holder)) {
            return SUM;
        }
        DenseLayer layer = (DenseLayer) holder.getLayerConf().getLayer();
        String dense = String.format(
                Locale.ROOT,
                DENSE,
                layer.getActivationFn().getClass().getName(),
                layer.getActivationFn() instanceof ActivationReLU ? RELU_FIELDS : "",
                layer.hasBias(),
                layer.getLayerName(),
                layer.getNIn(),
                layer.getNOut());
        return String.format(Locale.ROOT, LAYER_VERTEX, String.format(Locale.ROOT, SETTINGS, dense));
    }
}
