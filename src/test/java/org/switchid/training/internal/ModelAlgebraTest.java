package org.switchid.training.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.inference.internal.Dynamics;
import org.switchid.io.ModelFile;
import org.switchid.model.Range;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.internal.DifferentiableMap;
import org.switchid.training.Sharing;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.RandomModels.Law;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.init.ModeSplitting;
import org.switchid.training.internal.mstep.ModeOrder;
import org.switchid.training.internal.parameters.ModelAverage;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.scoring.FreeRun;

/** Ways to run, join, split and renumber models that must leave their function as it is. */
class ModelAlgebraTest {
    private final Random random = new Random(1);
    private final Recording data = RandomModels.noise(40, random);

    @ParameterizedTest
    @CsvSource({"NONE, -1", "NONE, 1", "STATE, -1", "OUTPUT, -1"})
    void aBlendsJacobiansMatchFiniteDifferences(Sharing sharing, int known) {
        ParameterizedModel parameters = new ParameterizedModel(
                RandomModels.switching(Law.BLENDED, RandomModels.architecture(3), random), sharing);
        parameters.dynamics.select(known);
        double[] state = {0.4, -0.7};
        double[] input = {0.3};
        for (DifferentiableMap map : List.of(parameters.dynamics.stateMap(0), parameters.dynamics.outputMap(0))) {
            map.evaluate(state, input);
            map.differentiate(true);
            for (int row = 0; row < 2; row++) {
                int output = row;
                DoubleSupplier value = () -> map.evaluate(state, input)[output];
                assertThat(Arrays.copyOf(map.byArgument[row], 2)).containsExactly(slopes(value, state), within(1e-7));
                assertThat(map.byWeight()[row]).containsExactly(slopes(value, parameters.weights), within(1e-7));
            }
        }
    }

    private static double[] slopes(DoubleSupplier value, double[] point) {
        double[] slopes = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            double centre = point[i];
            point[i] = centre + 1e-6;
            double above = value.getAsDouble();
            point[i] = centre - 1e-6;
            slopes[i] = (above - value.getAsDouble()) / 2e-6;
            point[i] = centre;
        }
        return slopes;
    }

    @ParameterizedTest
    @EnumSource
    void aFreeRunGivesTheFiltersMeansWithSomeModesImposed(Law law) {
        SwitchingModel model = RandomModels.switching(law, RandomModels.architecture(3), random);
        int[] known = IntStream.range(0, data.rows())
                .map(t -> t > 20 && t % 4 == 0 ? t % 3 : Recording.UNKNOWN_MODE)
                .toArray();
        Trajectory expected = Inference.of(model).simulateAlongModes(data.withModes(known), 0);
        FreeRun run = new FreeRun(Dynamics.of(model), model.initialState().mean());
        for (int t = 0; t < data.rows(); t++) {
            run.step(data.inputs(t), known[t]);
            assertThat(run.output)
                    .containsExactly(new double[] {expected.output(t, 0), expected.output(t, 1)}, within(1e-10));
        }
    }

    static Stream<Arguments> averages() {
        return Stream.of(
                        RandomModels.architecture(),
                        RandomModels.architecture(3),
                        RandomModels.architecture(3, 2),
                        new Architecture(List.of(3), Activation.TANH, false))
                .flatMap(
                        architecture -> Stream.of(Arguments.of(architecture, false), Arguments.of(architecture, true)));
    }

    @ParameterizedTest
    @MethodSource("averages")
    void anAverageRunsAsTheMeanOfItsMembers(Architecture architecture, boolean blended) {
        List<SwitchingModel> members = List.of(
                blended
                        ? RandomModels.switching(Law.BLENDED, architecture, random)
                        : RandomModels.single(architecture, random),
                RandomModels.single(architecture, random),
                RandomModels.single(architecture, random));
        double[] mean = new double[2 * data.rows()];
        members.forEach(member -> Vectors.addScaled(mean, 1.0 / 3, RandomModels.simulated(member, data)));
        assertThat(RandomModels.simulated(ModelAverage.of(members, architecture), data))
                .containsExactly(mean, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void splittingAtAUnitKeepsTheParentsFunction(int rank) {
        TrainingSettings settings =
                TrainingSettings.builder().states(2).hidden(3).build();
        SwitchingModel parent = RandomModels.single(settings.architecture(), random);
        SwitchingModel child = new ModeSplitting(
                        settings,
                        new ModelFactory(settings, RandomModels.COLUMNS, parent.scaling(), Map.of()),
                        InitialGuess.of(parent, Sharing.NONE, true),
                        List.of(RandomModels.series(data)))
                .atUnits(new SplittableRandom(1))
                .get(rank)
                .model();
        assertThat(child.modes().get(0).stateNetwork().weights())
                .isNotEqualTo(child.modes().get(1).stateNetwork().weights());
        // The gate begins with a little noise.
        assertThat(RandomModels.simulated(child, data))
                .containsExactly(RandomModels.simulated(parent, data), within(2e-3));
    }

    @ParameterizedTest
    @EnumSource
    void renumberingMovesTheModesAndKeepsTheOutputs(Law law) {
        SwitchingModel model = RandomModels.switching(law, RandomModels.architecture(3), random);
        int[] order = {2, 0, 1};
        Trajectory before = Inference.of(model).predict(data);
        Trajectory after = Inference.of(ModeOrder.renumbered(model, order)).predict(data);
        assertThat(after.outputColumn(1)).containsExactly(before.outputColumn(1), within(1e-10));
        assertThat(Arrays.stream(after.modes()).map(mode -> order[mode]).toArray())
                .isEqualTo(before.modes());
    }

    @ParameterizedTest
    @CsvSource({"DRIVEN, false", "BLENDED, false", "BLENDED, true"})
    void aGatedModelComesBackFromItsFile(Law law, boolean averaged, @TempDir Path folder) {
        Architecture architecture = RandomModels.architecture(3);
        SwitchingModel first = RandomModels.switching(law, architecture, random);
        SwitchingModel model = (averaged
                        ? ModelAverage.of(List.of(first, RandomModels.single(architecture, random)), architecture)
                        : first)
                .toBuilder()
                        .freeRunNoise(7.5)
                        .inputRanges(List.of(new Range(-1, 1.5)))
                        .build();
        ModelFile.save(model, folder.resolve("model.zip"));
        SwitchingModel loaded = ModelFile.load(folder.resolve("model.zip"));
        assertThat(RandomModels.simulated(loaded, data)).isEqualTo(RandomModels.simulated(model, data));
        assertThat(Inference.of(loaded).logLikelihood(data))
                .isEqualTo(Inference.of(model).logLikelihood(data));
        assertThat(loaded.freeRunNoise()).isEqualTo(7.5);
        assertThat(loaded.inputRanges()).containsExactly(new Range(-1, 1.5));
    }
}
