package org.switchid.export.internal.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.Columns;
import org.switchid.export.Export;
import org.switchid.export.internal.ExportedModel;
import org.switchid.export.internal.HardRows;
import org.switchid.export.internal.Interpreter;
import org.switchid.export.internal.PortableModels;
import org.switchid.inference.Inference;
import org.switchid.inference.SwitchingFilter;
import org.switchid.model.SwitchingModel;

class FmuSimulationTest {
    private static final SwitchingModel MODEL = PortableModels.markov(PortableModels.AWKWARD);
    private static final SwitchingModel NO_INPUTS = PortableModels.markov(Columns.numbered(0, 1));
    private static final HardRows ROWS = new HardRows(MODEL);

    @TempDir
    static Path folder;

    private static String python;

    /** Before each test, so that a missing tool shows as skipped tests. */
    @BeforeEach
    void requireResults() throws IOException, InterruptedException {
        if (python == null) {
            simulate();
        }
    }

    private static void simulate() throws IOException, InterruptedException {
        assumeTrue(SharedLibrary.findCompiler().isPresent(), "needs a C compiler on the PATH");
        python = Interpreter.having("fmpy", "fmpy-python", "python3");
        assertThat(Export.write(MODEL, Export.Target.FMU, folder).notes()).isEmpty();
        Path sources = Files.createDirectory(folder.resolve("sources"));
        FmuExport.write(ExportedModel.of(NO_INPUTS), sources, Optional.empty(), new ArrayList<String>()::add);
        Files.writeString(folder.resolve("data.csv"), ROWS.csv());
        Interpreter.run(python, FmuSimulationTest.class, "simulate.py", folder);
    }

    @Test
    void fmpyFindsNoProblem() {
        assertThat(folder.resolve("problems.txt")).isEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(strings = {"whole-steps", "fractions", "beside-another", "after-reset", "restored", "deserialised"})
    void everyRowEqualsTheLibrarys(String run) throws IOException {
        SwitchingFilter filter = Inference.of(MODEL).filter();
        StringBuilder expected = new StringBuilder();
        for (int row = 0; row < HardRows.COUNT; row++) {
            filter.update(ROWS.inputs[row], ROWS.outputs[row]);
            expected.append(outputs(filter, 3, row));
        }
        assertRun(run, expected);
    }

    @Test
    void aLongStepHoldsTheInputsAndCountsAMeasurementOnce() throws IOException {
        SwitchingFilter filter = Inference.of(MODEL).filter();
        StringBuilder expected = new StringBuilder();
        for (int step = 0; step < HardRows.COUNT; step++) {
            filter.update(ROWS.inputs[step], ROWS.outputs[step]);
            filter.update(ROWS.inputs[step]);
            filter.update(ROWS.inputs[step]);
            expected.append(outputs(filter, 3, 3 * step + 2));
        }
        assertRun("multiples", expected);
    }

    @Test
    void compiledByFmpyAndWithNothingSetItRunsFreelyFromRowZero() throws IOException {
        SwitchingFilter filter = Inference.of(NO_INPUTS).filter();
        StringBuilder expected = new StringBuilder();
        for (int row = 0; row < 100; row++) {
            filter.update(new double[0]);
            expected.append(outputs(filter, 1, row).repeat(row == 0 ? 2 : 1));
        }
        assertRun("defaults", expected);
    }

    private static String outputs(SwitchingFilter filter, int count, int row) {
        List<DoubleStream> parts = List.of(
                IntStream.range(0, count).mapToDouble(filter::output),
                IntStream.range(0, count).mapToDouble(filter::std),
                Arrays.stream(filter.probabilities()),
                DoubleStream.of(filter.mode(), filter.novelty(), filter.isAlarm(0.001) ? 1 : 0, filter.blame(), row));
        return HardRows.line(parts.stream().flatMapToDouble(part -> part));
    }

    private static void assertRun(String run, CharSequence expected) throws IOException {
        HardRows.assertAgree(run, Files.readString(folder.resolve(run + ".csv")), expected.toString());
    }
}
