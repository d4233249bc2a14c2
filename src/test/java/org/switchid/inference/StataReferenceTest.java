package org.switchid.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchid.MeasuredData;
import org.switchid.data.Columns;
import org.switchid.data.Recording;
import org.switchid.data.internal.Vectors;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;

/** Markov-switching regressions at the parameters that Stata's mswitch found. */
class StataReferenceTest {
    private final Path folder = MeasuredData.folder("markov_switching");

    @ParameterizedTest
    @CsvSource({
        "fedfunds_const, fedfunds, 0",
        "fedfunds_lag1, fedfunds, 1",
        "fedfunds_lag1_ogap_inf, fedfunds, 4",
        "areturns_lag1, areturns, 1"
    })
    void likelihoodsAreStatas(String name, String series, int firstRow) throws IOException {
        JsonObject parameters = parameters(name);
        Recording recording = recording(parameters, series, firstRow);
        assertThat(inference(parameters, recording.columns()).logLikelihood(recording))
                .isCloseTo(parameters.get("loglik").getAsDouble(), within(1e-4));
    }

    @Test
    void probabilitiesAndPredictionsAreStatas() throws IOException {
        JsonObject parameters = parameters("fedfunds_const");
        Recording recording = recording(parameters, "fedfunds", 0);
        Inference inference = inference(parameters, recording.columns());
        Trajectory filtered = inference.predict(recording);
        Trajectory smoothed = inference.segment(recording);
        SwitchingFilter filter = inference.filter();
        double[][] found = new double[3][recording.rows()];
        for (int t = 0; t < recording.rows(); t++) {
            found[0][t] = filter.forecast(recording.inputs(t)).probability(0, 0);
            found[1][t] = filtered.probability(t, 0);
            found[2][t] = smoothed.probability(t, 0);
            filter.update(recording.inputs(t), recording.outputs(t));
        }
        assertThat(found[0]).containsExactly(column("ref_fedfunds_const", "const_p1", 0), within(1e-5));
        assertThat(found[1]).containsExactly(column("ref_fedfunds_const", "const_f1", 0), within(1e-5));
        assertThat(found[2]).containsExactly(column("ref_fedfunds_const", "const_sm1", 0), within(1e-5));
        assertThat(filtered.outputColumn(0))
                .containsExactly(column("ref_fedfunds_const", "const_pyhat", 0), within(1e-4));
    }

    private static Inference inference(JsonObject parameters, Columns columns) {
        List<Mode> modes = new ArrayList<>();
        double[][] transitions = new double[2][];
        for (int mode = 0; mode < 2; mode++) {
            int index = mode;
            ToDoubleFunction<String> value =
                    name -> parameters.getAsJsonArray(name).get(index).getAsDouble();
            double[] slopes = columns.inputs().stream().mapToDouble(value).toArray();
            double constant = value.applyAsDouble("const");
            modes.add(Mode.of(ModeMap.of((x, u) -> x), ModeMap.of((x, u) ->
                            new double[] {constant + Vectors.dot(slopes, u, u.length)}))
                    .withNoise(new double[1], new double[] {Math.pow(value.applyAsDouble("sigma"), 2)}));
            transitions[mode] = new double[] {value.applyAsDouble("p_to0"), 1 - value.applyAsDouble("p_to0")};
        }
        return Inference.of(SwitchingModel.builder(columns)
                .modes(modes)
                .transitions(Transitions.markov(transitions))
                .build());
    }

    private Recording recording(JsonObject parameters, String series, int firstRow) throws IOException {
        List<String> names =
                Stream.of("lag1", "ogap", "inf").filter(parameters::has).toList();
        double[] outputs = column(series, series, firstRow);
        double[][] inputs = new double[names.size()][];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = names.get(i).equals("lag1")
                    ? Arrays.copyOf(column(series, series, firstRow - 1), outputs.length)
                    : column(series, names.get(i), firstRow);
        }
        return Recording.ofColumns(new Columns(names, List.of(series)), inputs, new double[][] {outputs});
    }

    private JsonObject parameters(String name) throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("reference_parameters.json")))
                .getAsJsonObject()
                .getAsJsonObject(name);
    }

    private double[] column(String file, String name, int firstRow) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(file + ".csv"));
        int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1L + firstRow)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }
}
