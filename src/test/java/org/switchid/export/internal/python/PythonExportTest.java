package org.switchid.export.internal.python;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchid.data.Columns;
import org.switchid.export.Export;
import org.switchid.export.internal.HardRows;
import org.switchid.export.internal.Interpreter;
import org.switchid.export.internal.PortableModels;
import org.switchid.inference.Inference;
import org.switchid.inference.SwitchingFilter;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.results.Answer;
import org.switchid.io.internal.results.ResultColumns;
import org.switchid.model.SwitchingModel;
import org.switchid.network.internal.Nonlinearity;

class PythonExportTest {
    @TempDir
    static Path folder;

    private static String python;
    private static Map<String, SwitchingModel> models;

    @BeforeAll
    static void buildModels() throws IOException {
        models = PortableModels.all();
    }

    /** Before each test, so that a missing tool shows as skipped tests. */
    @BeforeEach
    void requireResults() throws IOException, InterruptedException {
        if (python == null) {
            runEveryModel();
        }
    }

    /** One process runs all models, because starting NumPy takes longer than a model does. */
    private static void runEveryModel() throws IOException, InterruptedException {
        python = Interpreter.having("numpy", "/usr/bin/python3", "python3");
        for (String name : names()) {
            Export.write(models.get(name), Export.Target.PYTHON, folder.resolve(name));
            Files.writeString(folder.resolve(name).resolve("data.csv"), new HardRows(models.get(name)).csv());
        }
        Interpreter.run(python, PythonExportTest.class, "run_models.py", folder, names().toArray(String[]::new));
    }

    static Set<String> names() {
        return models.keySet();
    }

    @ParameterizedTest
    @MethodSource("names")
    void theScriptAnswersAsWatchDoes(String name) throws IOException {
        SwitchingModel model = models.get(name);
        ResultColumns columns = new ResultColumns(
                List.of(), model.columns().outputs(), model.modes().size(), OptionalDouble.of(0.9), true);
        StringWriter expected = new StringWriter();
        CsvWriter csv = new CsvWriter(expected);
        for (String column : columns.header()) {
            csv.text(column);
        }
        csv.endRow();
        HardRows rows = new HardRows(model);
        SwitchingFilter filter = Inference.of(model).filter();
        for (int row = 0; row < HardRows.COUNT; row++) {
            filter.update(rows.inputs[row], rows.outputs[row]);
            columns.writeAnswer(csv, new Answer.OfFilter(filter));
            columns.writeAlarm(csv, filter.novelty(), filter.isAlarm(0.01), filter.blame());
            csv.endRow();
        }
        HardRows.assertAgree(name, result(name, "answers.csv"), expected.toString());
    }

    @ParameterizedTest
    @MethodSource("names")
    void afterAResetTheFilterHasTheLibrarysStateLikelihoodAndOutliers(String name) throws IOException {
        HardRows rows = new HardRows(models.get(name));
        SwitchingFilter filter = Inference.of(models.get(name)).filter();
        StringBuilder expected = new StringBuilder();
        for (int row = 0; row < HardRows.COUNT; row++) {
            filter.update(rows.inputs[row], rows.outputs[row]);
            DoubleStream outliers =
                    IntStream.range(0, rows.outputs[row].length).mapToDouble(o -> filter.isOutlier(o) ? 1 : 0);
            DoubleStream rest = DoubleStream.concat(DoubleStream.of(filter.logLikelihood()), outliers);
            expected.append(HardRows.line(DoubleStream.concat(Arrays.stream(filter.state()), rest)));
        }
        HardRows.assertAgree(name, result(name, "states.csv"), expected.toString());
    }

    @ParameterizedTest
    @MethodSource("names")
    void theJacobiansInTheUsersUnitsMatchFiniteDifferences(String name) throws IOException {
        assertThat(Double.parseDouble(result(name, "jacobian-error.txt"))).isLessThan(1e-6);
    }

    @Test
    void theseModelsHaveEveryCompiledActivation() throws IOException {
        String source = result("every-operation", "model.py");
        assertThat(Nonlinearity.Kind.values())
                .allMatch(kind -> source.contains("Activation(\"" + kind.name().toLowerCase(Locale.ROOT) + "\""));
    }

    @Test
    void theMapsTakeAndGiveTheUsersUnits() throws IOException {
        SwitchingModel model = models.get("markov");
        double[] scaled = {0.3, 0.3, 0.25, 0.25};
        double[] outputs = model.modes().get(2).outputNetwork().apply(scaled);
        Arrays.setAll(outputs, o -> model.scaling().outputs().get(o).undo(outputs[o]));
        String expected =
                HardRows.line(Arrays.stream(model.modes().get(2).stateNetwork().apply(scaled)))
                        + HardRows.line(Arrays.stream(outputs));
        HardRows.assertAgree("maps", result("markov", "maps.csv"), expected);
    }

    @Test
    void theScriptAnswersEachRowAtOnceAndGetsOverBadOnes(@TempDir Path own) throws IOException, InterruptedException {
        Columns columns = new Columns(List.of("u", "valve=open"), List.of("y"));
        Export.write(PortableModels.markov(columns), Export.Target.PYTHON, own);
        Interpreter.run(python, PythonExportTest.class, "converse.py", own);
        assertThat(Files.readAllLines(own.resolve("warnings.txt")))
                .filteredOn(line -> line.endsWith("the row is left out"))
                .hasSize(6);
    }

    private static String result(String model, String file) throws IOException {
        return Files.readString(folder.resolve(model).resolve(file));
    }
}
