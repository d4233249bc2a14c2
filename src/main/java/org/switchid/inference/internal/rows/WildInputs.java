package org.switchid.inference.internal.rows;

import java.util.Arrays;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.ModelError;
import org.switchid.inference.internal.OutlierRule;
import org.switchid.inference.internal.StateCopier;
import org.switchid.model.SwitchingModel;

/** Puts an input's last value in the place of a wild one, unless that lasts. Allocates nothing in a step. */
public final class WildInputs {
    private final int longestBurst;
    private final double[] middles;
    private final double[] reaches;
    private final double[] held;

    /** The last rows in a row in which each input was wild. */
    private final double[] bursts;

    WildInputs(SwitchingModel model) {
        ModelError error = ModelError.of(model);
        longestBurst = OutlierRule.wildBurst(model);
        middles = longestBurst == 0 ? new double[0] : error.middles();
        reaches = error.reaches();
        held = middles.clone();
        bursts = new double[middles.length];
    }

    /** Takes one scaled input of the next row, and says whether its last value would be held. */
    boolean passesOver(int input, double value) {
        if (input >= held.length) {
            return false;
        }
        bursts[input] =
                Math.abs(value - middles[input]) > (1 + OutlierRule.WILD) * reaches[input] ? bursts[input] + 1 : 0;
        return bursts[input] > 0 && bursts[input] <= longestBurst;
    }

    /** Changes a row of scaled inputs in place. */
    void screen(double[] input) {
        for (int i = 0; i < held.length; i++) {
            held[i] = passesOver(i, input[i]) ? held[i] : input[i];
            input[i] = held[i];
        }
    }

    void reset() {
        Vectors.copyInto(middles, held);
        Arrays.fill(bursts, 0);
    }

    void set(WildInputs other) {
        Vectors.copyInto(other.held, held);
        Vectors.copyInto(other.bursts, bursts);
    }

    void copy(StateCopier copier) {
        copier.copy(held, bursts);
    }
}
