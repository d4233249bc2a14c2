package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Recording;
import org.switchid.io.ModelFile;
import org.switchid.io.RecordingReader;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;

class ControlAndSamplesTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final SwitchingModel MODEL = ModelFile.load(RELEASED.resolve("0.1.0/markov.zip"));
    private static final Recording DATA = PaperPlants.twoMode().record(30, 3);

    @Test
    void twoHalvesMakeAStepAndTheSecondTakesItsOwnInputs() {
        SwitchingFilter whole = Inference.of(MODEL).filter();
        SwitchingFilter halved = Inference.of(MODEL).filter();
        assertThat(halved.stateCovariance()).isDeepEqualTo(MODEL.initialState().covariance());
        for (int t = 0; t < DATA.rows(); t++) {
            whole.update(DATA.inputs(t), DATA.outputs(t));
            halved.correct(DATA.inputs(t), DATA.outputs(t));
            assertThat(halved.state()).isEqualTo(whole.state());
            halved.advance(DATA.inputs(t));
        }
        assertThat(halved.snapshot()).isEqualTo(whole.snapshot());
        assertThat(halved.stateCovariance()[0][0])
                .isPositive()
                .isLessThan(MODEL.initialState().covariance()[0][0]);
        whole.update(new double[] {0}, DATA.outputs(0));
        halved.correct(new double[] {0}, DATA.outputs(0));
        assertThatThrownBy(halved::snapshot).isInstanceOf(IllegalStateException.class);
        halved.advance(new double[] {1});
        assertThat(halved.forecast(new double[1]).output(0, 0))
                .isNotEqualTo(whole.forecast(new double[1]).output(0, 0));
        assertThatThrownBy(() -> halved.advance(new double[1])).hasMessageContaining("correct");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.1.0/markov",
                "0.1.0/blended",
                "0.1.0/averaged-sensor",
                "0.2.0/delayed",
                "0.2.0/regression",
                "0.3.0/narx"
            })
    void sampledRunsSpreadAsTheFreeRunSays(String name) {
        SwitchingModel model = ModelFile.load(RELEASED.resolve(name + ".zip"));
        Recording data = RecordingReader.of(model.columns())
                .read(RELEASED.resolve(name).resolveSibling("data.csv"))
                .slice(0, 24);
        Trajectory mean = Inference.of(model).simulate(data, 10);
        List<Recording> runs = Inference.of(model).sample(data, 10, 4000, 1).toList();
        double[] ratios = IntStream.range(10, 24)
                .mapToDouble(t -> Math.sqrt(StatUtils.variance(runs.stream()
                                .mapToDouble(run -> run.output(t, 0))
                                .toArray()))
                        / mean.std(t, 0))
                .toArray();
        assertThat(StatUtils.mean(ratios)).isBetween(0.85, 1.15);
        assertThat(runs.get(7).output(3, 0)).isEqualTo(data.output(3, 0));
    }

    @Test
    void aFiltersSamplesSwitchAndLeaveItWhereItIs() {
        SwitchingFilter filter = Inference.of(MODEL).filter();
        IntStream.range(0, DATA.rows()).forEach(t -> filter.update(DATA.inputs(t), DATA.outputs(t)));
        byte[] before = filter.snapshot();
        double[][] plan = new double[20][1];
        List<Recording> runs = filter.sample(1000, 5, plan).toList();
        assertThat(runs.stream().mapToInt(run -> run.mode(19)).average().orElseThrow())
                .isCloseTo(filter.forecast(plan).probability(19, 1), within(0.05));
        assertThat(filter.sample(1, 5, plan).toList().get(0).outputColumn(0))
                .isEqualTo(runs.get(0).outputColumn(0));
        assertThat(filter.snapshot()).isEqualTo(before);
    }
}
