package org.switchid.evaluation.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.switchid.model.SwitchingModel;

/**
 * A change of the inputs whose effect can be learned. The indicators of one column of words always sum to 1, so one of them can
 * only rise as another falls.
 *
 * @param input the one that rises by 1
 * @param instead the indicator of the column's commonest word, which falls by 1; -1 for an ordinary input
 */
record InputStep(int input, int instead) {
    static List<InputStep> all(SwitchingModel model) {
        return IntStream.range(0, model.columns().inputs().size())
                .mapToObj(input -> new InputStep(input, commonestWord(model, input)))
                .filter(step -> step.input != step.instead)
                .toList();
    }

    static boolean isIndicator(SwitchingModel model, int input) {
        return commonestWord(model, input) >= 0;
    }

    /** The name of the column that an input was read from. */
    static String column(SwitchingModel model, int input) {
        String name = model.columns().inputs().get(input);
        return isIndicator(model, input) ? name.substring(0, name.indexOf('=')) : name;
    }

    private static int commonestWord(SwitchingModel model, int input) {
        List<String> names = model.columns().inputs();
        String start = names.get(input).substring(0, names.get(input).indexOf('=') + 1);
        ToDoubleFunction<Integer> share = i -> model.scaling().inputs().get(i).centre();
        List<Integer> words = IntStream.range(0, names.size())
                .filter(i -> !start.isEmpty() && names.get(i).startsWith(start))
                .boxed()
                .toList();
        return words.size() > 1 && Math.abs(words.stream().mapToDouble(share).sum() - 1) < 0.05
                ? Collections.max(words, Comparator.comparingDouble(share))
                : -1;
    }

    /** The change of each row of a Jacobian by (state, scaled inputs), for a step of 1 in the user's units. */
    double[] through(double[][] slopes, SwitchingModel model) {
        return Arrays.stream(slopes)
                .mapToDouble(row -> slope(row, input, model) - (instead < 0 ? 0 : slope(row, instead, model)))
                .toArray();
    }

    private static double slope(double[] row, int input, SwitchingModel model) {
        return row[model.states() + input] / model.scaling().inputs().get(input).spread();
    }
}
