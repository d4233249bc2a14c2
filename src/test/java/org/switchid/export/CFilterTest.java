package org.switchid.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nd4j.linalg.activations.impl.ActivationHardTanH;
import org.switchid.Slow;
import org.switchid.data.BadInputException;
import org.switchid.data.Columns;
import org.switchid.data.Scale;
import org.switchid.inference.Inference;
import org.switchid.inference.OnlineFilter;
import org.switchid.inference.internal.Dynamics;
import org.switchid.io.ModelFile;
import org.switchid.io.internal.file.CsvWriter;
import org.switchid.io.internal.results.Answer;
import org.switchid.io.internal.results.ResultColumns;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Network;
import org.switchid.network.internal.DifferentiableMap;

@Slow
class CFilterTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final Columns AWKWARD = new Columns(
            List.of("*/ #error x /*", "back\\slash??/ \"q\" %s%n"),
            List.of("\u6e29\u5ea61", "two\n#include \"csv.c\"\nlines, $1", "=mode"));

    @TempDir
    Path folder;

    private final CModels models = new CModels();

    static List<Named<SwitchingModel>> everyKind() {
        return List.of(
                Named.of("driven, with awkward names", new CModels().driven(AWKWARD)),
                Named.of("blended", new CModels().blended()),
                Named.of("no inputs", new CModels().withoutInputs()),
                Named.of("a delay line", new CModels().delayLine()),
                Named.of("every activation", new CModels().ownGraph()));
    }

    static List<Path> released() throws IOException {
        try (Stream<Path> files = Files.walk(RELEASED)) {
            return files.filter(file -> file.toString().endsWith(".zip"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("everyKind")
    void everyKindOfModelAnswersAsInTheLibrary(SwitchingModel model) throws IOException {
        assertAnswers(model, CTools.SANITIZED, 1e-9);
    }

    @ParameterizedTest
    @MethodSource("released")
    void aReleasedModelAnswersAsInTheLibrary(Path file) throws IOException {
        assertAnswers(ModelFile.load(file), "-O0", 1e-9);
    }

    @Test
    void floatGivesNearlyTheSameAnswers() throws IOException {
        assertAnswers(models.driven(Columns.numbered(2, 3)), "-DMODEL_FLOAT -O1", 1e-3);
    }

    @Test
    void theStateAndTheMapsAreTheLibrarysAndABadRowChangesNothing() throws IOException {
        for (SwitchingModel model : List.of(models.blended(), models.driven(Columns.numbered(2, 3)))) {
            CTools program = export(model).with("calls.c").build("calls.c", CTools.SANITIZED);
            OnlineFilter filter = Inference.of(model).filter();
            String outputs = " 0".repeat(model.columns().outputs().size() - 1);
            StringBuilder input = new StringBuilder();
            StringBuilder expected = new StringBuilder();
            for (double[] row : models.rows(model)) {
                input.append("0 nan 0" + outputs + "\n0 0 inf" + outputs + "\n").append(spaced(row) + "\n");
                update(filter, model, row);
                expected.append("refused\nrefused\n").append(calls(model, filter, row) + "\n");
            }
            CTools.Run run = program.run(input.toString());
            assertThat(run.exit()).as(run.err()).isZero();
            assertSameCells(run.out().replace(' ', ','), expected.toString().replace(' ', ','), 1e-9);
        }
    }

    @Test
    void anInputThatStandsForAWordIsReadFromItsColumn() throws IOException {
        SwitchingModel model = models.driven(new Columns(List.of("gear=low", "gear=high"), List.of("a", "b", "c")));
        CTools.Run run = export(model)
                .build("main.c", "-O0")
                .run(
                        "a,b,c,gear\n1,2,3,low\n1,2,3,High\n1,2,3,reverse\n",
                        "--interval",
                        "0.9",
                        "--false-alarms",
                        "0.01");
        String known = answers(model, new double[][] {{1, 0, 1, 2, 3}, {0, 1, 1, 2, 3}});
        assertThat(run.out()).endsWith(",\"\"\n");
        assertSameCells(run.out().replaceFirst(",+\"\"\n$", ""), known, 1e-9);
    }

    @Test
    void aMicrocontrollerNeedsLittleMemoryNoHeapAndNoDoubles() throws IOException {
        CTools tools = export(models.blended());
        CTools.Footprint footprint = tools.firmware();
        assertThat(footprint.flash()).isBetween(1024, 32 * 1024);
        assertThat(footprint.data() + footprint.stack()).isBetween(256, 4 * 1024);
        assertThat(tools.tool("arm-none-eabi-nm m4.elf")).doesNotContain("malloc");
        assertThat(tools.tool("arm-none-eabi-nm model.o"))
                .contains("model_update")
                .doesNotContain("__aeabi_d", "__aeabi_f2d")
                .doesNotContainPattern(" [bBdDC] ");
    }

    @Test
    void namesLeaveTheSourcesInPlainAscii() throws IOException {
        List<Path> files =
                Export.write(models.driven(AWKWARD), Export.Target.C, folder).files();
        assertThat(files).hasSize(3);
        for (Path file : files) {
            assertThat(Files.readString(file)).matches("\\p{ASCII}*").doesNotContain("??", "#error", ".c\"\n");
        }
    }

    @Test
    void aLayerThatDoesNotCompileIsNamed() {
        Network odd = Network.of(CModels.graph()
                .addLayer("out", CModels.dense(2, 1, new ActivationHardTanH()).build(), "in")
                .build());
        SwitchingModel model = models.model(Columns.numbered(1, 1), odd, Transitions.markov(new double[][] {{1}}));
        assertThatThrownBy(() -> export(model))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("the state map of mode 0", "'out'");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aJavaFunctionIsRefused() {
        ModeMap same = ModeMap.of((state, input) -> state);
        SwitchingModel model = SwitchingModel.builder(Columns.numbered(1, 1))
                .modes(List.of(Mode.of(same, same).withNoise(new double[] {1}, new double[] {1})))
                .transitions(Transitions.markov(new double[][] {{1}}))
                .build();
        assertThatThrownBy(() -> export(model))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("the state map of mode 0 is a Java function");
    }

    private void assertAnswers(SwitchingModel model, String flags, double tolerance) throws IOException {
        CTools program = export(model).build("main.c", flags);
        double[][] rows = models.rows(model);
        CTools.Run run = program.run(csv(model, rows), "--interval", "0.9", "--false-alarms", "0.01");
        assertThat(run.exit()).as(run.err()).isZero();
        assertSameCells(run.out(), answers(model, rows), tolerance);
    }

    private CTools export(SwitchingModel model) {
        Export.write(model, Export.Target.C, folder);
        return new CTools(folder);
    }

    private static void update(OnlineFilter filter, SwitchingModel model, double[] row) {
        int inputs = model.columns().inputs().size();
        filter.update(Arrays.copyOf(row, inputs), Arrays.copyOfRange(row, inputs, row.length));
    }

    private static String csv(SwitchingModel model, double[][] rows) throws IOException {
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        for (List<String> names :
                List.of(model.columns().inputs(), model.columns().outputs())) {
            for (String name : names) {
                csv.text(name);
            }
        }
        csv.endRow();
        for (double[] row : rows) {
            for (double value : row) {
                csv.number(value);
            }
            csv.endRow();
        }
        return text.toString();
    }

    private static String answers(SwitchingModel model, double[][] rows) throws IOException {
        OnlineFilter filter = Inference.of(model).filter();
        ResultColumns columns = new ResultColumns(
                List.of(), model.columns().outputs(), model.modes().size(), OptionalDouble.of(0.9), true);
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        for (String name : columns.header()) {
            csv.text(name);
        }
        csv.endRow();
        for (double[] row : rows) {
            update(filter, model, row);
            columns.writeAnswer(csv, new Answer.OfFilter(filter));
            columns.writeAlarm(csv, filter.novelty(), filter.isAlarm(0.01), filter.blame());
            csv.endRow();
        }
        return text.toString();
    }

    /** The line that {@code calls.c} prints. */
    private static String calls(SwitchingModel model, OnlineFilter filter, double[] row) {
        Dynamics dynamics = Dynamics.of(model);
        StringBuilder line = new StringBuilder(spaced(filter.logLikelihood()) + spaced(filter.state()));
        for (int o = 0; o < dynamics.outputs; o++) {
            line.append(filter.isOutlier(o) ? " 1" : " 0");
        }
        List<Scale> unscaled =
                Stream.generate(() -> Scale.IDENTITY).limit(dynamics.states).toList();
        int last = dynamics.modes - 1;
        return line
                + linearised(
                        dynamics.stateMap(last),
                        filter.state(),
                        row,
                        model.scaling().inputs(),
                        unscaled)
                + linearised(
                        dynamics.outputMap(last),
                        filter.state(),
                        row,
                        model.scaling().inputs(),
                        model.scaling().outputs());
    }

    private static String linearised(
            DifferentiableMap map, double[] state, double[] row, List<Scale> inputs, List<Scale> results) {
        double[] input = new double[inputs.size()];
        Arrays.setAll(input, i -> inputs.get(i).apply(row[i]));
        map.evaluate(state, input);
        map.differentiate(false);
        StringBuilder values = new StringBuilder();
        StringBuilder byState = new StringBuilder();
        StringBuilder byInput = new StringBuilder();
        for (int r = 0; r < results.size(); r++) {
            values.append(spaced(results.get(r).undo(map.value[r])));
            for (int i = 0; i < state.length + input.length; i++) {
                double slope = results.get(r).spread() * map.byArgument[r][i];
                if (i < state.length) {
                    byState.append(spaced(slope));
                } else {
                    byInput.append(spaced(slope / inputs.get(i - state.length).spread()));
                }
            }
        }
        return values.append(byState).append(byInput).toString();
    }

    private static String spaced(double... values) {
        return Arrays.stream(values).mapToObj(value -> " " + value).collect(Collectors.joining());
    }

    private static void assertSameCells(String actual, String expected, double tolerance) {
        String[] found = actual.split("[,\n]", -1);
        String[] wanted = expected.split("[,\n]", -1);
        assertThat(found.length).as("cells").isEqualTo(wanted.length);
        for (int i = 0; i < wanted.length; i++) {
            if (wanted[i].matches("-?[0-9][0-9.E-]*")) {
                double value = Double.parseDouble(wanted[i]);
                assertThat(Double.parseDouble(found[i]))
                        .as("cell %d, after %s", i, wanted[Math.max(0, i - 1)])
                        .isCloseTo(value, within(tolerance * Math.max(1, Math.abs(value))));
            } else {
                assertThat(found[i])
                        .as("cell %d, after %s", i, wanted[Math.max(0, i - 1)])
                        .isEqualTo(wanted[i]);
            }
        }
    }
}
