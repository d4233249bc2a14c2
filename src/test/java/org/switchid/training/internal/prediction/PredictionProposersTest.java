package org.switchid.training.internal.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.plants.OneModePlant;
import org.switchid.training.Models;
import org.switchid.training.SmallPlants;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.Contexts;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Intent;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.selection.Standing;
import org.switchid.training.internal.structure.ModelStructure;
import org.switchid.training.internal.structure.ModelStructure.Form;

/** Each proposer on a plant of its kind, where it must beat the regression, and on one where it must cost nothing. */
class PredictionProposersTest {
    private final Contest contest = Contexts.contest();

    /** The leader after the regressions and these proposers, along the recording's own modes. */
    private ModelStructure leader(Recording data, Function<Segmented, List<Proposer>> proposers) {
        int modes = data.hasModes() ? 2 : 1;
        FitContext context = Contexts.of(TrainingSettings.builder().modes(modes).restarts(2), data);
        List<Series> rows = context.split().all();
        Segmented segmented = modes == 1
                ? Segmented.single(context, new SplittableRandom(1))
                : new Segmented(
                        context,
                        new Target(List.of(rows.get(0).along(data.modes())), rows, Target.Hold.FIRM),
                        new SplittableRandom(1));
        contest.run(Intent.ANY, List.of(segmented.regressions));
        contest.run(Intent.ANY, proposers.apply(segmented));
        return Contexts.leader(contest);
    }

    /** y = 0.5 y[-1] - 0.4 y[-4] + noise, with no input. */
    private static Recording fourLags() {
        Random random = new Random(1);
        double[] outputs = new double[1500];
        for (int t = 4; t < outputs.length; t++) {
            outputs[t] = 0.5 * outputs[t - 1] - 0.4 * outputs[t - 4] + random.nextGaussian();
        }
        return Recording.ofColumns(Columns.numbered(0, 1), new double[0][], new double[][] {outputs});
    }

    /** A lag read through noise, which every 60 rows gets or loses an unlogged push, or a higher gain. */
    private static Recording switched(double push, double gain) {
        Random random = new Random(2);
        double[] inputs = random.doubles(1200, -1, 1).toArray();
        int[] modes = IntStream.range(0, inputs.length).map(t -> t / 60 % 2).toArray();
        double[] outputs = new double[inputs.length];
        double state = 0;
        for (int t = 0; t < outputs.length; t++) {
            outputs[t] = state + 0.5 * random.nextGaussian();
            state = 0.9 * state + inputs[t] + modes[t] * (push + gain * inputs[t]);
        }
        return Recording.ofColumns(Columns.numbered(1, 1), new double[][] {inputs}, new double[][] {outputs})
                .withModes(modes);
    }

    @Test
    void aRegressionGetsTheLagsThatMatter() {
        assertThat(leader(fourLags(), any -> List.of()).lags()).isEqualTo(4);
    }

    @Test
    void aLinearStateAveragesOutNoiseThatARegressionCannot() {
        ModelStructure leader = leader(switched(0, 2), one -> List.of(new LinearStates(one)));
        assertThat(leader.form()).isEqualTo(Form.LATENT);
        assertThat(leader.hidden()).isEmpty();
    }

    @Test
    void noLinearStateIsProposedWithoutMemory() {
        double[] inputs = new Random(1).doubles(600).toArray();
        Random random = new Random(2);
        double[] outputs = IntStream.range(0, 600)
                .mapToDouble(t -> inputs[t] + 0.1 * random.nextGaussian())
                .toArray();
        leader(
                Recording.ofColumns(Columns.numbered(1, 1), new double[][] {inputs}, new double[][] {outputs}),
                one -> List.of(new LinearStates(one)));
        assertThat(contest.table()).hasSize(1);
    }

    @Test
    void anUnloggedPushGivesOneSystemWithAnOffsetForEachMode() {
        assertThat(leader(switched(0.6, 0), one -> List.of(new SharedDynamics(one)))
                        .form())
                .isEqualTo(Form.SHARED);
    }

    @Test
    void otherGainsAreNotTakenForOffsets() {
        leader(switched(0, 2), one -> List.of(new SharedDynamics(one)));
        assertThat(contest.table()).hasSize(1);
    }

    @Test
    void unitsGrowOnABentPlantUntilTheyGainNoMore() {
        ModelStructure leader =
                leader(OneModePlant.bent(5).run(1200, 1).measured(), one -> List.of(new GrownNetworks(one)));
        List<Standing> table = contest.table();
        assertThat(leader.form()).isEqualTo(Form.REGRESSION);
        assertThat(table.get(1).structure().hidden()).containsExactly(4);
        assertThat(table.get(2).structure().hidden()).containsExactly(8);
        assertThat(table.get(table.size() - 1).won()).isFalse();
        // Half a unit of log-density is 40% of the error.
        assertThat(contest.leader().orElseThrow().score().mean())
                .isGreaterThan(table.get(0).score() + 0.5);
    }

    @Test
    void noNetworksAreTrainedOnALinearPlant() {
        leader(
                Models.firstOrder(0.8, 1000, 1),
                one -> List.of(new LinearStates(one), new GrownNetworks(one), new LatentNetworks(one)));
        assertThat(contest.table())
                .hasSizeGreaterThan(1)
                .allMatch(line -> line.structure().hidden().isEmpty());
    }

    @Test
    void inMuchNoiseLatentNetworksBeatThoseOnPastRows() {
        ModelStructure leader = leader(
                SmallPlants.run((x, u) -> new double[] {0.8 * x[0] + u * u, 0}, 1, 0.2, 1),
                one -> List.of(new GrownNetworks(one), new LatentNetworks(one)));
        assertThat(leader.form()).isEqualTo(Form.LATENT);
        assertThat(leader.hidden()).isNotEmpty();
    }

    @Test
    void thePapersStartsHaveThePapersSizesAndNoRival() {
        FitContext context = Contexts.of(
                TrainingSettings.published().modes(1).iterations(2).epochs(1), Models.firstOrder(0.8, 300, 1));
        contest.run(Intent.ANY, List.of(new RandomWeights(context, new SplittableRandom(1))));
        assertThat(contest.table()).singleElement().satisfies(line -> {
            assertThat(line.structure().describe()).isEqualTo("networks, 3 states, 6 units");
            assertThat(line.iterations()).isEqualTo(2);
        });
    }
}
