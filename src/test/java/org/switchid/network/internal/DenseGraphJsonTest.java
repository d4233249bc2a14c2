package org.switchid.network.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.switchid.io.internal.modelfile.NetworkFile;
import org.switchid.network.Activation;
import org.switchid.network.Architecture;
import org.switchid.network.Network;
import org.switchid.network.internal.dl4j.Trusted;

class DenseGraphJsonTest {
    @ParameterizedTest
    @EnumSource
    void anArchitectureIsSavedAsDl4jWouldWriteIt(Activation activation) {
        for (List<Integer> hidden : List.of(List.<Integer>of(), List.of(6), List.of(3, 1200, 2))) {
            for (boolean linearPath : new boolean[] {false, true}) {
                Network own = new Architecture(hidden, activation, linearPath).network(5, 2);
                Network foreign = Network.of(new Trusted(Structure.of(own).configuration()));

                assertThat(NetworkFile.write(own)).isEqualTo(NetworkFile.write(foreign));
            }
        }
    }
}
