package org.switchid.network.internal.dl4j;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.switchid.data.BadInputException;

/** A graph that ends in no loss. Asked to train, it says what to do, where DL4J's own throws a NullPointerException. */
public final class LosslessGraph extends ComputationGraph {
    private static final long serialVersionUID = 1;

    /** A graph that is not yet initialised. */
    public LosslessGraph(ComputationGraphConfiguration configuration) {
        super(configuration);
    }

    @Override
    public void computeGradientAndScore() {
        throw new BadInputException(
                "this graph ends in no loss, so DL4J cannot train it: use toTrainableGraph in place of toGraph");
    }
}
