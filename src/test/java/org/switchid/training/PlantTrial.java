package org.switchid.training;

import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Inference;
import org.switchid.inference.Kind;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.Plant;

/**
 * A fit with the default settings to 1,000 unlabelled rows of a plant, beside the true plant on a fresh record.
 */
public final class PlantTrial {
    private static final int WARMUP = 20;

    private final Recording fresh;
    private final SwitchingModel model;
    private final Evaluation learned;
    private final Evaluation truth;

    /** Trains a model that is told only the numbers of modes and states. */
    public PlantTrial(Plant plant, int seed) {
        TrainingSettings settings = TrainingSettings.builder()
                .modes(plant.truth().modes().size())
                .states(plant.truth().states())
                .build();
        model = new EmTrainer(settings)
                .fit(plant.record(1000, seed).withoutModes())
                .model();
        fresh = plant.record(3000, 1000L + seed);
        learned = Evaluation.of(model, Dataset.of(fresh), WARMUP);
        truth = Evaluation.of(plant.truth(), Dataset.of(fresh), WARMUP);
    }

    /** The percentage of rows whose mode the model decodes rightly. */
    public double modesRight() {
        return 100 * learned.modeAgreement(Kind.FITTED).orElseThrow().accuracy();
    }

    /** The model's best fit rate; minus infinity if the run diverged. */
    public double bfr(Kind kind) {
        return learned.scores(kind).map(Scores::bfr).orElse(Double.NEGATIVE_INFINITY);
    }

    /** The true plant's best fit rate. */
    public double trueBfr(Kind kind) {
        return truth.scores(kind).orElseThrow().bfr();
    }

    /** The points of best fit rate that the model lies below the true plant in a free run with the modes given. */
    public double freeRunGap() {
        return trueBfr(Kind.SIMULATION_MODES_GIVEN) - bfr(Kind.SIMULATION_MODES_GIVEN);
    }

    /** The percentage of outputs that lie in the 95% interval of their one-step prediction. */
    public double coverage() {
        Trajectory predicted = Inference.of(model).predict(fresh);
        int outputs = fresh.columns().outputs().size();
        int inside = 0;
        for (int row = WARMUP; row < fresh.rows(); row++) {
            for (int output = 0; output < outputs; output++) {
                inside += predicted.interval(row, output, 0.95).contains(fresh.output(row, output)) ? 1 : 0;
            }
        }
        return 100.0 * inside / (outputs * (fresh.rows() - WARMUP));
    }
}
