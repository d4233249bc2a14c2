package org.switchid.inference.internal.decoding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Decoder;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Switcher;
import org.switchid.model.SwitchingModel;

/**
 * What a decoder says of a series.
 *
 * @param path each row's mode
 * @param probabilities {@code [row][mode]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Decoding(int[] path, double[][] probabilities) {
    /** The decoder of a model's E-step, where its provenance names one, and else the beam. */
    public static Decoder usual(SwitchingModel model) {
        String name =
                model.provenance().map(from -> from.settings().get("decoder")).orElse("");
        return Arrays.stream(Decoder.values())
                .filter(decoder -> decoder.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(Decoder.BEAM);
    }

    /** Decodes a series. The window's length is for {@link Decoder#WINDOW} alone. */
    public static Decoding of(Dynamics dynamics, int window, Decoder decoder, Series series) {
        double[][] probabilities = switch (decoder) {
            case BEAM -> new BeamDecoder(dynamics).probabilities(series);
            case VITERBI -> new ViterbiDecoder(dynamics).probabilities(series);
            case WINDOW, SMOOTHER -> new ModeSmoother(dynamics, series).probabilities;
        };
        return new Decoding(
                decoder == Decoder.WINDOW
                        ? path(dynamics, window, decoder, series)
                        : likeliest(probabilities, dynamics),
                probabilities);
    }

    /** Each row's likeliest mode. Where that makes a switch that the user forbade, the path without one that is expected to get most rows right. */
    private static int[] likeliest(double[][] probabilities, Dynamics dynamics) {
        Switcher switcher = dynamics.switcher;
        int[] path = Arrays.stream(probabilities).mapToInt(Vectors::argMax).toArray();
        if (!dynamics.listsSwitches
                || IntStream.range(1, path.length).noneMatch(t -> switcher.forbids(path[t - 1], path[t]))) {
            return path;
        }
        int modes = probabilities[0].length;
        int[][] origins = new int[path.length][modes];
        double[] best = probabilities[0];
        double[] ways = new double[modes];
        for (int t = 1; t < path.length; t++) {
            double[] next = probabilities[t].clone();
            for (int to = 0; to < modes; to++) {
                for (int from = 0; from < modes; from++) {
                    // Labels may impose a forbidden switch, and so it is only dear.
                    ways[from] = best[from] - (switcher.forbids(from, to) ? path.length : 0);
                }
                origins[t][to] = Vectors.argMax(ways);
                next[to] += ways[origins[t][to]];
            }
            best = next;
        }
        path[path.length - 1] = Vectors.argMax(best);
        for (int t = path.length - 1; t > 0; t--) {
            path[t - 1] = origins[t][path[t]];
        }
        return path;
    }

    /** The modes alone. */
    public static int[] path(Dynamics dynamics, int window, Decoder decoder, Series series) {
        if (dynamics.modes == 1) {
            return new int[series.rows()];
        }
        return decoder == Decoder.WINDOW
                ? new WindowDecoder(dynamics, window).decode(series)
                : of(dynamics, window, decoder, series).path();
    }
}
