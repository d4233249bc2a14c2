package org.switchid.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.switchid.data.BadInputException;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.inference.Inference;
import org.switchid.inference.Trajectory;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;

class ScoresTest {
    private static final Columns COLUMNS = Columns.numbered(1, 2);
    /** Both of its outputs are its input. */
    private static final Inference ECHO = Inference.of(SwitchingModel.builder(COLUMNS)
            .modes(List.of(Mode.of(ModeMap.of((x, u) -> x), ModeMap.of((x, u) -> new double[] {u[0], u[0]}))
                    .withNoise(new double[1], new double[] {1, 1})))
            .build());

    private static final Recording DATA = Recording.ofColumns(
            COLUMNS, new double[][] {{1, 2, 3, 4, 5}}, new double[][] {{0, 2, Double.NaN, 4, 8}, {3, 3, 3, 3, 3}});

    @Test
    void scoresAreThoseWorkedOutByHand() {
        Scores.Output scores = Scores.of(ECHO.predict(DATA), DATA).outputs().get(0);
        assertThat(scores.count()).isEqualTo(4);
        assertThat(new double[] {scores.mse(), scores.rmse(), scores.mae(), scores.variance(), scores.bfr()})
                .containsExactly(
                        new double[] {2.5, Math.sqrt(2.5), 1, 8.75, 100 * (1 - Math.sqrt(10.0 / 35))}, within(1e-12));
    }

    @Test
    void aConstantOutputHasNoFitRateAndStaysOutOfTheMean() {
        Scores scores = Scores.of(ECHO.predict(DATA), DATA);
        assertThat(scores.outputs().get(1).bfr()).isNaN();
        assertThat(scores.bfr()).isEqualTo(scores.outputs().get(0).bfr());
    }

    @Test
    void poolingWeighsRowsAndLeavesOutEachWarmup() {
        Scores.Output pooled = Scores.of(
                        List.of(ECHO.simulate(DATA, 0), ECHO.simulate(DATA, 4)), List.of(DATA, DATA), 1)
                .outputs()
                .get(0);
        // The values 2, 4, 8 and 8, with the errors 0, 0, 3 and 3.
        assertThat(pooled.count()).isEqualTo(4);
        assertThat(pooled.mse()).isEqualTo(4.5);
        assertThat(pooled.variance()).isCloseTo(6.75, within(1e-12));
    }

    @Test
    void kindsAreNotPooled() {
        assertThatThrownBy(() -> Scores.of(List.of(ECHO.predict(DATA), ECHO.segment(DATA)), List.of(DATA, DATA), 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot be pooled");
    }

    @Test
    void aRecordingOfAnotherShapeIsRefused() {
        Trajectory predicted = ECHO.predict(DATA);
        assertThatThrownBy(() -> Scores.of(predicted, DATA.slice(0, 3)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("5 rows");
        assertThatThrownBy(() -> Scores.of(predicted, Recording.of(new double[5][1], new double[5][1])))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("[y0, y1]");
    }
}
