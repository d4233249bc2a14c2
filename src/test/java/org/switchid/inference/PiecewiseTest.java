package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.data.Dataset;
import org.switchid.data.Piece;
import org.switchid.data.Recording;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Scorer;
import org.switchid.io.Fill;
import org.switchid.io.internal.pieces.Pieces;
import org.switchid.io.internal.recording.ReadSpecification;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.ExamplePlants;
import org.switchid.plants.Plant;
import org.switchid.training.Models;

class PiecewiseTest {

    private static final Plant PLANT = ExamplePlants.vessel();
    private static final SwitchingModel MODEL = PLANT.truth();
    private static final Recording DATA = Models.withGaps(PLANT.record(700, 3), 0.05);

    private static List<Piece> pieces() {
        return List.of(
                new Piece(DATA.slice(0, 300), 0, Optional.of(DATA.slice(300, 600))),
                new Piece(DATA.slice(300, 600), 300, Optional.of(DATA.slice(600, 700))),
                new Piece(DATA.slice(600, 700), 600, Optional.empty()));
    }

    private static void assertSame(Function<Piece, Trajectory> run, Trajectory whole) {
        assertThat(pieces().stream()
                        .map(run)
                        .flatMapToDouble(part -> Arrays.stream(part.outputColumn(1)))
                        .toArray())
                .containsExactly(whole.outputColumn(1), within(1e-9));
    }

    @Test
    void piecesGiveTheRowsOfTheWhole() {
        Inference inference = Inference.of(MODEL);
        assertSame(Piecewise.segment(MODEL), inference.segment(DATA));
        assertSame(Piecewise.predict(MODEL, 4), inference.predict(DATA, 4));
        assertSame(Piecewise.simulate(MODEL, 320), inference.simulate(DATA, 320));
    }

    @Test
    void piecesGiveTheScoresOfTheWhole() {
        Scorer scorer = new Scorer(MODEL, 10);
        pieces().forEach(piece -> scorer.add(piece, run -> {}));
        pieces().forEach(piece ->
                scorer.addAlongLabels(piece, scorer.modeAgreement().orElseThrow(), run -> {}));
        Evaluation whole = Evaluation.of(MODEL, Dataset.of(DATA), 10);
        assertThat(scorer.evaluation().toString()).isEqualTo(whole.toString());
        assertThat(scorer.evaluation().logLikelihood()).isCloseTo(whole.logLikelihood(), within(1e-6));
        assertThat(scorer.evaluation().baseline(Kind.PREDICTION)).isEqualTo(whole.baseline(Kind.PREDICTION));
    }

    @Test
    void aFileComesInPiecesThatKnowTheirPlace(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("log.csv"), "run,u,y\na,1,1\na,2,1\na,,1\na,4,1\nb,5,1\nb,6,1\nc,7,1\n");
        ReadSpecification specification = new ReadSpecification();
        specification.inputs = List.of("u");
        specification.outputs = List.of("y");
        specification.sequenceColumn = "run";
        specification.fill = Fill.HOLD;
        List<String> seen = new ArrayList<>();
        Pieces.read(
                specification,
                file,
                2,
                piece ->
                        seen.add(piece.firstRow() + Arrays.toString(piece.rows().inputColumn(0)) + piece.isLast()));
        assertThat(seen).containsExactly("0[1.0, 2.0]false", "2[2.0, 4.0]true", "0[5.0, 6.0]true", "0[7.0]true");
    }
}
