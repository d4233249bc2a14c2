package org.switchid.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class RecordingTest {
    private static final double[][] TWO_ROWS = {{1}, {2}};
    private static final Recording DATA = Recording.of(TWO_ROWS, TWO_ROWS);

    private static void assertRefused(String cause, ThrowingCallable call) {
        assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContaining(cause);
    }

    @Test
    void valuesThatAreNotFiniteAreRefusedByColumnAndRow() {
        assertRefused("input 'u0' is NaN in row 1", () -> Recording.of(new double[][] {{1}, {Double.NaN}}, TWO_ROWS));
        assertRefused(
                "output 'y0' is Infinity in row 0",
                () -> Recording.of(TWO_ROWS, new double[][] {{Double.POSITIVE_INFINITY}, {1}}));
    }

    @Test
    void shapesThatDoNotFitAreRefused() {
        assertRefused("at least one row", () -> Recording.of(new double[0][], new double[0][]));
        assertRefused("row 1 of the outputs has 2 values", () -> Recording.of(TWO_ROWS, new double[][] {{1}, {2, 3}}));
        assertRefused("input 'u0' has 3 rows", () -> Recording.of(new double[3][1], TWO_ROWS));
        assertRefused("3 modes for 2 rows", () -> DATA.withModes(new int[3]));
        assertRefused("one is -2", () -> DATA.withModes(new int[] {0, -2}));
        assertRefused("rows 1 to 3", () -> DATA.slice(1, 3));
    }

    @Test
    void columnsThatDoNotFitAreRefused() {
        assertRefused("'a' is named twice", () -> new Columns(List.of("a"), List.of("a")));
        assertRefused("at least one column", () -> Columns.numbered(1, 0));
        assertRefused("columns differ", () -> Dataset.of(DATA, Recording.of(new double[0][], TWO_ROWS)));
    }

    @Test
    void noArrayIsSharedWithTheCaller() {
        double[][] column = {{1, 2}};
        int[] modes = {0, 1};
        Recording recording =
                Recording.ofColumns(DATA.columns(), column, column).withModes(modes);
        column[0][0] = 9;
        modes[0] = 9;
        recording.inputColumn(0)[1] = 9;
        recording.outputColumn(0)[1] = 9;
        recording.modes()[1] = 9;
        assertThat(recording.inputColumn(0)).containsExactly(1, 2);
        assertThat(recording.outputColumn(0)).containsExactly(1, 2);
        assertThat(recording.modes()).containsExactly(0, 1);
    }
}
