package org.switchid.benchmark.baseline;

import org.deeplearning4j.nn.conf.GradientNormalization;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.RnnOutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.weights.WeightInit;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions;
import org.nd4j.linalg.schedule.InverseSchedule;
import org.nd4j.linalg.schedule.ScheduleType;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;

/** DL4J's LSTM layer with a linear read-out, trained by Adam on random slices. The mode is one of its inputs. */
public final class AdamLstm implements Trainee {
    /** The updates after which the learning rate has halved. */
    private static final double HALF_RATE_UPDATES = 300;

    final MultiLayerNetwork network;
    final Slices slices;
    private final Settings settings;
    private final INDArray scored;

    /** The first third of a slice's rows only sets the state. */
    public record Settings(int units, int slices, int sliceRows, double rate) {}

    public AdamLstm(Settings settings, Dataset data, long seed) {
        this.settings = settings;
        slices = new Slices(data, true, seed);
        network = new MultiLayerNetwork(new NeuralNetConfiguration.Builder()
                .seed(seed)
                .dataType(DataType.FLOAT)
                .weightInit(WeightInit.XAVIER)
                .updater(new Adam(new InverseSchedule(ScheduleType.ITERATION, settings.rate, 1 / HALF_RATE_UPDATES, 1)))
                .gradientNormalization(GradientNormalization.ClipL2PerLayer)
                .gradientNormalizationThreshold(settings.slices)
                .list()
                .layer(new LSTM.Builder()
                        .nIn(slices.width())
                        .nOut(settings.units)
                        .activation(Activation.TANH)
                        .build())
                .layer(new RnnOutputLayer.Builder(LossFunctions.LossFunction.MSE)
                        .nIn(settings.units)
                        .nOut(1)
                        .activation(Activation.IDENTITY)
                        .build())
                .build());
        network.init();
        scored = Nd4j.ones(DataType.FLOAT, settings.slices, settings.sliceRows);
        for (int t = 0; t < settings.sliceRows / 3; t++) {
            scored.getColumn(t).assign(0);
        }
    }

    @Override
    public int advance() {
        Slices.Batch batch = slices.draw(settings.slices, settings.sliceRows);
        network.fit(timeLast(batch.features()), timeLast(batch.targets()), null, scored);
        return settings.slices * settings.sliceRows;
    }

    static INDArray timeLast(INDArray timeFirst) {
        return timeFirst.castTo(DataType.FLOAT).permute(1, 2, 0).dup('f');
    }

    /** Runs in plain Java, because DL4J needs about a second for one long record, and a race scores often. */
    @Override
    public double[] simulate(Recording recording) {
        int units = settings.units;
        double[][] byInput = network.getParam("0_W").toDoubleMatrix();
        double[][] byHidden = network.getParam("0_RW").toDoubleMatrix();
        double[] bias = network.getParam("0_b").toDoubleVector();
        double[] readOut = network.getParam("1_W").toDoubleVector();
        double offset = network.getParam("1_b").getDouble(0);
        double[] hidden = new double[units];
        double[] cell = new double[units];
        double[][] features = slices.features(recording);
        double[] outputs = new double[features.length];
        for (int t = 0; t < outputs.length; t++) {
            // DL4J's order of blocks: candidate, forget gate, output gate, input gate.
            double[] sums = bias.clone();
            Vectors.addRows(sums, features[t], byInput);
            Vectors.addRows(sums, hidden, byHidden);
            for (int i = 0; i < units; i++) {
                cell[i] = sigmoid(sums[units + i]) * cell[i] + sigmoid(sums[3 * units + i]) * tanh(sums[i]);
                hidden[i] = sigmoid(sums[2 * units + i]) * tanh(cell[i]);
            }
            outputs[t] = offset + Vectors.dot(readOut, hidden, units);
        }
        return slices.inUserUnits(outputs);
    }

    private static double sigmoid(double sum) {
        return 1 / (1 + Math.exp(-sum));
    }

    private static double tanh(double sum) {
        return 2 * sigmoid(2 * sum) - 1;
    }
}
