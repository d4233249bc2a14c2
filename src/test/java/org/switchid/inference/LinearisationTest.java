package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.switchid.data.BadInputException;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;
import org.switchid.training.EkfOptimizer;
import org.switchid.training.TrainingSettings;

class LinearisationTest {
    @Test
    void aKnownPlantGivesItsMatricesAndPoles() {
        Linearisation linear = Linearisation.atRest(ExamplePlants.linear().truth(), 0, new double[] {1});
        assertThat(linear.a()[0]).containsExactly(new double[] {0.8, 0.3}, within(1e-8));
        assertThat(linear.b()[0]).containsExactly(new double[] {0.5}, within(1e-8));
        assertThat(linear.state()).containsExactly(new double[] {1, -1}, within(1e-7));
        assertThat(linear.poles().get(0).real()).isCloseTo(0.75, within(1e-8));
        assertThat(linear.poles())
                .hasSize(2)
                .allSatisfy(pole -> assertThat(pole.magnitude()).isCloseTo(Math.sqrt(0.65), within(1e-8)));
    }

    @Test
    void theMatricesPredictASmallStepOfASimulationInTheUsersUnits() {
        Recording data = ExamplePlants.vessel().record(50, 1);
        SwitchingModel model = EkfOptimizer.untrained(
                        TrainingSettings.builder().modes(1).states(1).build(), Dataset.of(data))
                .model();
        double[] inputs = data.inputs(0);
        Linearisation linear = Linearisation.at(model, 0, model.initialState().mean(), inputs);
        Trajectory still = Inference.of(model).filter().forecast(inputs, inputs);
        Trajectory nudged = Inference.of(model).filter().forecast(new double[] {inputs[0], inputs[1] + 1e-8}, inputs);
        assertThat(linear.outputs()[1]).isCloseTo(still.output(0, 1), within(1e-6));
        assertThat((nudged.output(0, 1) - still.output(0, 1)) / 1e-8)
                .isCloseTo(linear.d()[1][1], withinPercentage(0.01));
        assertThat((nudged.state(1)[0] - still.state(1)[0]) / 1e-8).isCloseTo(linear.b()[0][1], withinPercentage(0.01));
        Linearisation moved = Linearisation.at(model, 0, new double[] {1e-6}, inputs);
        assertThat((moved.outputs()[1] - linear.outputs()[1]) / 1e-6)
                .isCloseTo(linear.c()[1][0], withinPercentage(0.01));
        assertThat(still.stateMatrix().toDoubleMatrix()[1]).isEqualTo(still.state(1));
        assertThat(still.outputMatrix().toDoubleMatrix()[1]).containsExactly(still.output(1, 0), still.output(1, 1));
    }

    @Test
    void anIntegratorHasNoRest() {
        SwitchingModel model = SwitchingModel.builder(Columns.numbered(1, 1))
                .modes(List.of(Mode.of(ModeMap.of((x, u) -> new double[] {x[0] + u[0]}), ModeMap.of((x, u) -> x))
                        .withNoise(new double[1], new double[] {1})))
                .build();
        assertThatThrownBy(() -> Linearisation.atRest(model, 0, new double[] {1}))
                .isInstanceOf(BadInputException.class);
    }
}
