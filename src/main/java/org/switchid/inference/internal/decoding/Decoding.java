package org.switchid.inference.internal.decoding;

import java.util.Arrays;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.Decoder;
import org.switchid.inference.internal.Dynamics;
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
                        : Arrays.stream(probabilities).mapToInt(Vectors::argMax).toArray(),
                probabilities);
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
